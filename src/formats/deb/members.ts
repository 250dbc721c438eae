import type { Entry } from '../../archive/entry.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Assembly, StoredArchive } from '../../package/assembly.js';
import { adoptPart } from '../../package/assembly.js';
import { rootPath } from '../../package/root-file-system.js';
import { msg, quote } from '../../text/message.js';

export const debBadLayout: RuleInfo = {
  id: 'deb/bad-layout',
  class: 'invalid_archive',
  level: 'error',
  summary:
    'A member is absent, out of order or compressed in another way than its name says, or the control member holds a folder.',
  why: 'dpkg refuses the file as not being a Debian package.',
  example: 'Member 2 is "data.tar.gz"; dpkg expects control.tar, bare or as .gz, .xz or .zst.',
  fix: 'Build it with `dpkg-deb --build` or nfpm. By hand, the order is debian-binary, control.tar.gz, data.tar.gz.',
};

export const debFormatVersion: RuleInfo = {
  id: 'deb/format-version',
  class: 'unsupported_version',
  level: 'error',
  summary: '`debian-binary` does not hold the line `2.0`.',
  why: 'dpkg refuses a format that it does not know.',
  example: 'debian-binary: The format version is "3.0\\n"; dpkg reads "2.0" and a newline.',
  fix: "Write `2.0` and an LF into it. This is the format's version, not the package's.",
};

const EXPECTED: [name: RegExp, words: string][] = [
  [/^debian-binary$/, 'debian-binary'],
  [/^control\.tar(?:\.(?:gz|xz|zst))?$/, 'control.tar, bare or as .gz, .xz or .zst'],
  [/^data\.tar(?:\.(?:gz|xz|zst|bz2|lzma))?$/, 'data.tar, bare or as .gz, .xz, .zst, .bz2 or .lzma'],
];

/** The first three. dpkg passes over a later one that starts with an underscore, such as a signature. */
export function membersOf({ entries }: StoredArchive): Entry[] {
  return entries.filter(({ path }, index) => index === 0 || !path.startsWith('_')).slice(0, EXPECTED.length);
}

function checkOrder(members: readonly Entry[], { archive }: StoredArchive): boolean {
  const position = EXPECTED.findIndex(([name], index) => !name.test(members[index]?.path ?? ''));
  const member = members[position];
  // A file that broke off lacks its later members for that reason.
  if (position >= 0 && (member || archive.outcome === 'whole'))
    archive.log.report(
      debBadLayout,
      msg`Member ${position + 1} is ${quote(member?.path)}; dpkg expects ${EXPECTED[position]?.[1]}.`,
      { blocksRules: true },
    );
  return position < 0;
}

function checkFormatVersion(member: Entry, { tree, archive }: StoredArchive): void {
  const text = tree.bytes(member)?.toString('latin1') ?? '';
  if (!/^2\.\d+\n/.test(text))
    archive.log.report(debFormatVersion, msg`The format version is ${quote(text)}; dpkg reads "2.0" and a newline.`, {
      entry: member.path,
    });
}

/** The name picks dpkg's decoder. */
function adoptMember(member: Entry, stored: StoredArchive): boolean {
  return adoptPart(stored, member, member.path.replace(/^\w+\./, ''), debBadLayout);
}

export function assembleDeb(stored: StoredArchive): Assembly {
  const members = membersOf(stored);
  const [version, ...tars] = members;
  const isInOrder = checkOrder(members, stored);
  if (isInOrder && version) checkFormatVersion(version, stored);
  const isWhole = isInOrder && tars.map((member) => adoptMember(member, stored)).every(Boolean);
  const entriesOf = (prefix: string): readonly Entry[] => {
    const member = members.find(({ path }) => path.startsWith(prefix));
    return (member && stored.partIn(member)?.entries) ?? [];
  };
  return {
    entries: entriesOf('data.'),
    metadata: entriesOf('control.').filter(({ path }) => rootPath(path) !== ''),
    isWhole,
  };
}
