import { createHash } from 'node:crypto';
import type { Entry } from '../../../archive/entry.js';
import type { StoredArchive } from '../../../package/assembly.js';
import type { Rule } from '../../../rules/rule.js';
import { formatSizePair, MiB } from '../../../text/units.js';
import { fieldsOf, listOf } from '../../../util/fields.js';
import { DATA_HASHES, MEMBER } from '../files.js';
import { memberOf } from '../members.js';
import type { Gem } from '../model.js';

const MAX_METADATA_BYTES = 10 * MiB;
const MAX_GEM_BYTES = 500 * MiB;
const KNOWN_MEMBER = /^(?:metadata\.gz|data\.tar\.gz|checksums\.yaml\.gz)(?:\.sig)?$/;

function hashOf({ tree }: StoredArchive, member: Entry, algorithm: string): string | undefined {
  const fact = DATA_HASHES.get(algorithm);
  const bytes = tree.bytes(member);
  return fact && (bytes ? createHash(algorithm.toLowerCase()).update(bytes).digest('hex') : tree.fact(fact, member));
}

export const gemChecksumMismatch: Rule<Gem> = {
  id: 'gem/checksum-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'The metadata or the data differs from its checksum.',
  why: 'RubyGems refuses the gem.',
  example: 'data.tar.gz: The member does not match its SHA256 checksum.',
  fix: 'Build it again with `gem build`, and do not repack it.',
  check({ checksums }, report, { stored }): void {
    for (const member of [MEMBER.metadata, MEMBER.data].flatMap((name) => memberOf(stored, name) ?? [])) {
      const wrong = [...DATA_HASHES.keys()].find((algorithm) => {
        const listed = fieldsOf(checksums?.fields[algorithm])[member.path];
        return listed !== undefined && listed !== hashOf(stored, member, algorithm);
      });
      if (wrong) report(`The member does not match its ${wrong} checksum.`, { entry: member.path });
    }
  },
};

export const gemRefusedForm: Rule<Gem> = {
  id: 'gem/refused-form',
  class: 'schema_error',
  level: 'error',
  kind: 'upload',
  summary:
    'The gem has a form that installs, but that the registry refuses: another member, no SHA-256, a YAML alias, or half a signature.',
  why: '`gem push` fails.',
  example: 'notes.txt: The registry allows no such member beside the metadata, the data and the checksums.',
  fix: 'Build it with a current `gem build`. To sign it, set both `cert_chain` and `signing_key`.',
  check({ spec, checksums, at }, report, { stored }): void {
    for (const { path } of stored.entries.filter((entry) => !KNOWN_MEMBER.test(entry.path)))
      report('The registry allows no such member beside the metadata, the data and the checksums.', { entry: path });
    if (checksums && checksums.fields.SHA256 === undefined)
      report('The checksums have no SHA256.', { entry: checksums.entry.path });
    if (spec.hasAliases) report('The metadata has a YAML alias.', { entry: spec.entry.path });
    const isSigned = stored.entries.some(({ path }) => path.endsWith('.sig'));
    if (isSigned !== listOf(spec.fields.cert_chain).length > 0)
      report(
        isSigned ? 'The gem is signed, but cert_chain is empty.' : 'cert_chain is set, but the gem is not signed.',
        at('cert_chain'),
      );
  },
};

export const gemTooLarge: Rule<Gem> = {
  id: 'gem/too-large',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'upload',
  summary: 'The gem is larger than 500 MiB, or its metadata than 10 MiB.',
  why: '`gem push` fails.',
  example: 'metadata.gz: The metadata unpacks to 10.5 MiB; the registry allows 10 MiB.',
  fix: 'List fewer files in `spec.files`.',
  check({ spec }, report, { size }): void {
    if (size > MAX_GEM_BYTES)
      report(`The gem has ${formatSizePair(size, MAX_GEM_BYTES).join('; the registry allows ')}.`);
    if (spec.size > MAX_METADATA_BYTES)
      report(
        `The metadata unpacks to ${formatSizePair(spec.size, MAX_METADATA_BYTES).join('; the registry allows ')}.`,
        { entry: spec.entry.path },
      );
  },
};
