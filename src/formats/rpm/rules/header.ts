import type { RpmHeader } from '../../../archive/containers/rpm/header.js';
import type { DigestTag } from '../../../archive/containers/rpm/tags.js';
import {
  HEADER_DIGESTS,
  MD5_OF_BOTH,
  PAYLOAD_DIGESTS,
  TAG,
  UNPACKED_PAYLOAD_DIGESTS,
} from '../../../archive/containers/rpm/tags.js';
import { rootPath } from '../../../package/root-file-system.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatMode } from '../../../text/units.js';
import type { Rpm } from '../model.js';
import { textIn } from '../model.js';

const ARCHITECTURE_MEANT: ReadonlyMap<string, string> = new Map([
  ['arm64', 'aarch64'],
  ['x64', 'x86_64'],
  ['all', 'noarch'],
]);
/** The `filesystem` package of Fedora and RHEL has these with the mode 555. */
const SYSTEM_FOLDERS = ['usr/bin', 'usr/sbin', 'usr/lib', 'usr/lib64'];

function hasAny(header: RpmHeader, tags: readonly DigestTag[]): boolean {
  return tags.some(({ tag }) => header.has(tag));
}

function hasPayloadDigest({ header }: Rpm): boolean {
  return hasAny(header, [...PAYLOAD_DIGESTS, ...UNPACKED_PAYLOAD_DIGESTS]);
}

export const rpmMissingTag: Rule<Rpm> = {
  id: 'rpm/missing-tag',
  class: 'schema_error',
  level: 'error',
  summary: 'The header has no name, version, release, operating system or architecture.',
  why: 'rpm refuses the package.',
  example: 'The header has no release.',
  fix: "Set it in the spec file, or in the packer's config.",
  check({ header }, report): void {
    for (const name of ['name', 'version', 'release', 'os', 'arch'] as const)
      if (!header.has(TAG[name])) report(`The header has no ${name}.`, { pointer: [name] });
  },
};

export const rpmWrongPlatform: Rule<Rpm> = {
  id: 'rpm/wrong-platform',
  class: 'schema_error',
  level: 'error',
  summary: "The header names macOS or Windows, or has another tool's name for its architecture.",
  why: 'rpm on Linux refuses the package as meant for another system.',
  example: 'The architecture is "arm64"; rpm calls it "aarch64".',
  fix: 'Name the target: `rpmbuild --target aarch64-linux`, or `--rpm-os linux` for fpm.',
  check(rpm, report): void {
    if (rpm.isSource) return;
    const [os, architecture] = [textIn(rpm, TAG.os), textIn(rpm, TAG.arch)];
    const meant = ARCHITECTURE_MEANT.get(architecture);
    if (/^(?:darwin|macos|windows|win32|cygwin|mingw)/i.test(os))
      report(msg`The operating system is ${quote(os)}; expected "linux".`, { pointer: ['os'] });
    if (meant)
      report(msg`The architecture is ${quote(architecture)}; rpm calls it ${quote(meant)}.`, { pointer: ['arch'] });
  },
};

export const rpmNoDigest: Rule<Rpm> = {
  id: 'rpm/no-digest',
  class: 'integrity_error',
  level: 'error',
  summary: 'No digest covers the header, or none the payload.',
  why: 'rpm refuses the package with "does not verify: no digest".',
  example: 'No digest covers the payload.',
  fix: 'Build it with rpmbuild or nfpm, which write the digests.',
  check(rpm, report): void {
    if (rpm.signature.has(MD5_OF_BOTH.tag)) return;
    if (!hasAny(rpm.signature, HEADER_DIGESTS)) report('No digest covers the header.', { subject: 'header' });
    if (!hasPayloadDigest(rpm)) report('No digest covers the payload.', { subject: 'payload' });
  },
};

export const rpmWeakDigest: Rule<Rpm> = {
  id: 'rpm/weak-digest',
  class: 'integrity_error',
  level: 'warning',
  summary: 'Only MD5 covers the payload.',
  why: 'rpm 6 refuses such a package by default, and so does any rpm in FIPS mode.',
  example: 'Only an MD5 digest covers the payload.',
  fix: 'Build with rpm 4.14 or later, or with a current version of your packer.',
  check(rpm, report): void {
    if (rpm.signature.has(MD5_OF_BOTH.tag) && !hasPayloadDigest(rpm)) report('Only an MD5 digest covers the payload.');
  },
};

export const rpmOwnsSystemFolder: Rule<Rpm> = {
  id: 'rpm/owns-system-folder',
  class: 'schema_error',
  level: 'warning',
  summary: 'The package owns /usr/bin, /usr/sbin, /usr/lib or /usr/lib64.',
  why: 'Where the system has that folder with another mode, rpm refuses the install as a conflict.',
  example: 'usr/bin: The package owns this folder of the system, with mode 0755.',
  fix: 'List the files in it, not the folder: `/usr/bin/*` in `%files`.',
  check(rpm, report, { entries }): void {
    if (rpm.isSource || textIn(rpm, TAG.name) === 'filesystem') return;
    for (const { type, path, mode } of entries)
      if (type === 'directory' && SYSTEM_FOLDERS.includes(rootPath(path)))
        report(`The package owns this folder of the system, with mode ${formatMode(mode)}.`, {
          entry: path,
          sharesCause: true,
        });
  },
};
