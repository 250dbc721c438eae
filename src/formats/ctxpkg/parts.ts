import { type Entry, filesOf } from '../../archive/entry.js';
import type { Document } from '../../documents/document.js';
import { DocumentError } from '../../documents/document.js';
import { loadParser } from '../../documents/parse.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { Manifest } from '../../package/manifest.js';
import { isBareFile, type Package } from '../../package/package.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import type { Rule } from '../../rules/rule.js';
import { msg, quote } from '../../text/message.js';
import { formatSizePair, MiB } from '../../text/units.js';
import type { Fields } from '../../util/fields.js';
import { fieldsOf, isObject, listOf } from '../../util/fields.js';
import { type Asset, listAssets } from './assets.js';
import { compact } from './hashes.js';
import { type Signature, verifySignature } from './signature.js';
import { readSkills, SKILL_ENCODING, SKILL_LIMITS, type Skills } from './skills.js';

const MAX_MANIFEST_BYTES = MiB;
const KINDS = ['context', 'skills', 'addon', 'grammar'];

interface Parts {
  manifest?: Manifest;
  content?: Manifest;
  /** What the hashes cover. */
  contentBytes?: Buffer;
}

export interface ContextPackage extends Parts {
  assets: Asset[];
  skills: Skills;
  /** The manifest of an addon, or why it cannot be parsed. */
  addon?: Fields | DocumentError;
  /** Absent when the package is not signed. */
  signature?: Signature;
}

export const ctxpkgNotJson: RuleInfo = {
  id: 'ctxpkg/not-json',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The JSON container is not UTF-8 JSON without a byte-order mark.',
  why: "The format's readers cannot parse it, and nothing in it was checked.",
  example: 'bom.ctxpkg:1: bom.ctxpkg starts with a byte-order mark, which its format forbids.',
  fix: 'Export the package again, and do not edit or re-encode it.',
};

export const ctxpkgMissingPart: RuleInfo = {
  id: 'ctxpkg/missing-part',
  class: 'schema_error',
  level: 'error',
  summary: 'The manifest or the content is absent.',
  why: "The format's readers refuse the package.",
  example: 'The package has no content.json.',
  fix: 'Add it: `manifest` and `content` in JSON, `manifest.json` and `content.json` in a zip.',
};

export const ctxpkgVersion: Rule<ContextPackage> = {
  id: 'ctxpkg/version',
  class: 'unsupported_version',
  level: 'error',
  summary: 'The schema version, the kind or a document encoding is unknown.',
  why: 'Readers must refuse what they do not know, since it may mean something else.',
  example: 'version-3.ctxpkg:3: schema_version is 3; only 1 and 2 are known.',
  fix: 'Use schema_version 1 or 2, a known kind, and the encoding zstd+base64.',
  check({ manifest, skills }, report): void {
    const kind = manifest?.fields.kind;
    if (typeof kind === 'string' && !isKnownKind(kind))
      report(msg`kind is ${quote(kind)}; expected one of ${KINDS.join(', ')}.`, manifest?.at('kind'));
    for (const {
      fields: { encoding },
      at,
    } of skills.documents) {
      if (typeof encoding === 'string' && encoding !== SKILL_ENCODING)
        report(msg`The encoding is ${quote(encoding)}; only "zstd+base64" is known.`, {
          ...at('encoding'),
          blocksRules: true,
        });
    }
  },
};

export const ctxpkgLimit: Rule<ContextPackage> = {
  id: 'ctxpkg/limit',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: '`manifest.json` is above 1 MiB, or the skills documents are above their limits.',
  why: "The format's readers refuse the package, and what is past the limit was not checked.",
  example: 'skill-bomb.ctxpkg:22: "SKILL.md" decodes to more than the limit of 1 MiB.',
  fix: 'Keep to 256 documents of up to 1 MiB each and 8 MiB in all; move bulk data into assets.',
  check({ content, skills }, report): void {
    if (!content) return;
    const count = listOf(content.get('documents', 'files')).length;
    const list = content.at('documents', 'files');
    if (count > SKILL_LIMITS.files)
      report(`The package has ${count} documents; the limit is ${SKILL_LIMITS.files}.`, list);
    for (const { fields, body, at } of skills.documents)
      if (body === 'too-large') report(msg`${quote(fields.path)} decodes to more than the limit of 1 MiB.`, at('body'));
    if (skills.decodedBytes > SKILL_LIMITS.bytesInAll)
      report('The documents decode to more than the limit of 8 MiB in all.', list);
  },
};

export function isKnownKind(kind: string): boolean {
  return KINDS.includes(kind);
}

/** A top-level member of the JSON container, as a document of its own. */
function readMember(whole: Manifest, key: string, log: FaultSink): Manifest | undefined {
  const value = whole.get(key);
  if (value === undefined) {
    log.report(ctxpkgMissingPart, msg`The package has no ${quote(key)} member.`, {
      ...whole.at(key),
      blocksRules: true,
    });
    return undefined;
  }
  const document: Document = { value, positionOf: (pointer) => whole.document.positionOf([key, ...pointer]) };
  return new Manifest(whole.entry, whole.document.sourceOf?.([key]) ?? '', document, [key]);
}

async function readJsonContainer(pkg: Package, log: FaultSink, entry: Entry): Promise<Parts> {
  const rules = { syntax: ctxpkgNotJson, encoding: ctxpkgNotJson };
  const whole = await readManifest(pkg, log, entry, { format: 'json', encoding: 'utf-8-without-bom', rules });
  if (!whole) return {};
  if (!isObject(whole.value)) {
    log.report(ctxpkgNotJson, 'The file is JSON, but does not start with "{".');
    return {};
  }
  const content = readMember(whole, 'content', log);
  return { manifest: readMember(whole, 'manifest', log), content, contentBytes: content && compact(content.text) };
}

async function readZipEntry(
  pkg: Package,
  log: FaultSink,
  name: string,
  maxBytes: number,
): Promise<Manifest | undefined> {
  // The format fixes the name byte for byte.
  const entry = filesOf(pkg.entries).find(({ path }) => path === name);
  if (!entry) {
    log.report(ctxpkgMissingPart, `The package has no ${name}.`, { subject: name, blocksRules: true });
    return undefined;
  }
  if (entry.size > maxBytes) {
    log.report(ctxpkgLimit, `${name} has ${formatSizePair(entry.size, maxBytes).join('; the limit is ')}.`, {
      entry: name,
    });
    return undefined;
  }
  return readManifest(pkg, log, entry, { encoding: 'utf-8-without-bom' });
}

async function readZipContainer(pkg: Package, log: FaultSink): Promise<Parts> {
  const manifest = await readZipEntry(pkg, log, 'manifest.json', MAX_MANIFEST_BYTES);
  const content = await readZipEntry(pkg, log, 'content.json', Infinity);
  return { manifest, content, contentBytes: content && pkg.tree.bytes(content.entry) };
}

async function readAddon(content: Manifest | undefined): Promise<ContextPackage['addon']> {
  const text = content?.get('addon', 'manifest_toml');
  if (typeof text !== 'string' || text === '') return undefined;
  try {
    return fieldsOf((await loadParser('toml'))(text, { maxDepth: ARCHIVE_CAPS.max_json_depth }).value);
  } catch (problem) {
    if (problem instanceof DocumentError) return problem;
    throw problem;
  }
}

export async function parseContextPackage(pkg: Package, log: FaultSink): Promise<ContextPackage | undefined> {
  const [first] = pkg.entries;
  const parts = first && isBareFile(pkg) ? await readJsonContainer(pkg, log, first) : await readZipContainer(pkg, log);
  const { manifest, content } = parts;
  const version = manifest?.fields.schema_version;
  if (typeof version === 'number' && version !== 1 && version !== 2) {
    log.report(ctxpkgVersion, `schema_version is ${version}; only 1 and 2 are known.`, {
      ...manifest?.at('schema_version'),
      blocksRules: true,
    });
    return undefined;
  }
  return {
    ...parts,
    assets: manifest ? listAssets(manifest, pkg) : [],
    skills: await readSkills(content),
    addon: await readAddon(content),
    signature: manifest && verifySignature(manifest),
  };
}
