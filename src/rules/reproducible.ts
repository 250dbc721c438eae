import type { Entry } from '../archive/entry.js';
import { declareRules, error, type Where } from '../model/rule.js';
import type { Severity } from '../model/taxonomy.js';
import { compareBytes, quote } from '../model/text.js';
import { formatMode, formatTime, plural } from '../model/units.js';
import type { Package } from './package.js';
import { normalise } from './tree.js';

const repack = (flags: string): string => `Write the archive with \`packgate pack\`, or use ${flags}.`;

const { rules, flag } = declareRules({
  'reproducible/order': error('not_reproducible', 'The entries are not in sorted order.', repack('`tar --sort=name`')),
  'reproducible/time': error(
    'not_reproducible',
    'Modification times are not one fixed value.',
    repack('`tar --mtime=@0`'),
  ),
  'reproducible/owner': error(
    'not_reproducible',
    'Entries name an owner or a group.',
    repack('`tar --owner=0 --group=0 --numeric-owner`'),
  ),
  'reproducible/mode': error(
    'not_reproducible',
    'Modes are not the plain ones that the format fixes.',
    repack('`tar --mode=u=rwX,go=rX`'),
  ),
  'reproducible/gzip-header': error(
    'not_reproducible',
    'The gzip header holds a time, a name or a system id.',
    repack('`gzip -n`'),
  ),
});

export { rules };

export interface Expectations {
  severity?: Severity;
  /** The first entry that is out of order, with the entry that it should precede. */
  findDisorder(entries: readonly Entry[]): [Entry, Entry] | undefined;
  /** The time of every entry; when absent, any one time. */
  mtime?: number;
  modesOf(entry: Entry): number[];
  /** The gzip system byte, where the format fixes it. */
  gzipOs?: number;
}

export function firstDisorder(
  entries: readonly Entry[],
  compare: (a: Entry, b: Entry) => number,
): [Entry, Entry] | undefined {
  const at = entries.findIndex((entry, index) => index > 0 && compare(entries[index - 1] as Entry, entry) > 0);
  return at < 0 ? undefined : [entries[at] as Entry, entries[at - 1] as Entry];
}

/** The name by which packers sort: directories end in a slash. */
export function sortName({ path, type }: Pick<Entry, 'path' | 'type'>): string {
  return normalise(path) + (type === 'directory' ? '/' : '');
}

export function byteOrderDisorder(entries: readonly Entry[]): [Entry, Entry] | undefined {
  return firstDisorder(entries, (a, b) => compareBytes(sortName(a), sortName(b)));
}

/** What `reproducible: true` asks of a user's own format. */
export const PLAIN: Expectations = {
  findDisorder(entries): [Entry, Entry] | undefined {
    // `tar --sort=name` sorts each folder, and `find | sort` whole names: either is a fixed order.
    const inOrder = (keyOf: (path: string) => string): boolean =>
      !firstDisorder(entries, (a, b) => compareBytes(keyOf(a.path), keyOf(b.path)));
    return inOrder(normalise) || inOrder((path) => normalise(path).replaceAll('/', '\0'))
      ? undefined
      : byteOrderDisorder(entries);
  },
  modesOf: ({ type, mode }) => (type === 'symlink' ? [mode] : type === 'directory' ? [0o755] : [0o644, 0o755]),
};

function checkGzipHeader(pkg: Package, { gzipOs, severity }: Expectations): void {
  const header = pkg.reading.envelope.gzip;
  if (!header) return;
  const parts = [
    header.mtime !== 0 && `the time ${formatTime(header.mtime)}`,
    header.hasName && 'a file name',
    gzipOs === undefined
      ? header.hasCommentOrExtra && 'a comment or extra field'
      : header.os !== gzipOs && `the system id ${header.os} in place of ${gzipOs}`,
  ].filter(Boolean);
  if (parts.length > 0)
    flag(pkg, 'reproducible/gzip-header', `The gzip header holds ${parts.join(' and ')}.`, { severity });
}

/** One finding for each cause: a packer's setting spoils every entry alike. */
export function checkReproducible(pkg: Package, expected: Expectations): void {
  const entries = pkg.entries.filter(({ path }) => normalise(path) !== '');
  const at = (entry: Entry): Where => ({ entry: entry.path, severity: expected.severity });
  const flagAll = (
    rule: Parameters<typeof flag>[1],
    isWrong: (entry: Entry) => boolean,
    describe: (entry: Entry) => string,
  ): void => {
    const [first, ...others] = entries.filter(isWrong);
    if (first)
      flag(
        pkg,
        rule,
        `${describe(first)}.${others.length > 0 ? ` The same goes for ${plural(others.length, 'more entry', 'more entries')}.` : ''}`,
        at(first),
      );
  };

  const disorder = expected.findDisorder(entries);
  if (disorder)
    flag(
      pkg,
      'reproducible/order',
      `The entry comes after ${quote(disorder[1].path)}, but sorts before it.`,
      at(disorder[0]),
    );
  const time = expected.mtime ?? entries[0]?.mtime ?? 0;
  flagAll(
    'reproducible/time',
    ({ mtime }) => mtime !== time,
    ({ mtime }) => `The time is ${formatTime(mtime)}; expected ${formatTime(time)}`,
  );
  flagAll(
    'reproducible/owner',
    ({ uid, gid, uname, gname }) => Boolean(uid || gid || uname || gname),
    ({ uid, gid, uname, gname }) =>
      `The owner is ${uid}:${gid}${uname || gname ? ` (${quote(`${uname}:${gname}`)})` : ''}; expected 0:0 and no names`,
  );
  flagAll(
    'reproducible/mode',
    (entry) => !expected.modesOf(entry).includes(entry.mode),
    (entry) =>
      `The mode is ${formatMode(entry.mode)}; expected ${expected.modesOf(entry).map(formatMode).join(' or ')}`,
  );
  checkGzipHeader(pkg, expected);
}
