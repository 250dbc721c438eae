import { isOver } from '../../package/limits.js';
import type { Package } from '../../package/package.js';
import { firstFolder, relativeTo } from '../../package/paths.js';
import { joinTexts, msg, quote, type Text } from '../../text/message.js';
import { formatCount } from '../../text/units.js';
import { groupBy } from '../../util/collections.js';
import type { Rule } from '../rule.js';

const NAMED_FOLDERS = 3;
const MAX_BYTES_PER_CHARACTER = 3;

function fullestFolders({ entries, root }: Package): Text {
  const folders = groupBy(entries, ({ path }) => firstFolder(relativeTo(root, path)));
  folders.delete('');
  const fullest = [...folders].sort(([, a], [, b]) => b.length - a.length).slice(0, NAMED_FOLDERS);
  if (fullest.length === 0) return '';
  const named = fullest.map(([name, members]) => msg`${quote(`${root}${name}/`)} (${formatCount(members.length)})`);
  return msg` Most are in ${joinTexts(named)}.`;
}

export const capsEntries: Rule = {
  id: 'caps/entries',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The archive has more entries than `max_entries`.',
  why: 'Each entry costs time and an inode on install, and some loaders refuse more than a fixed number.',
  example: 'The archive has 2 entries; max_entries is 1.',
  fix: 'Leave out what users do not need, or raise `max_entries` if the size is intended.',
  checkEntries(pkg, report): void {
    const { caps, counts } = pkg.limits;
    const count = (counts ? pkg.entries.filter(counts) : pkg.entries).length + pkg.nestedTotals.entries;
    if (!isOver(count, caps.max_entries)) return;
    const atLeast = pkg.archive.outcome === 'stopped' ? 'at least ' : '';
    report(
      msg`The archive has ${atLeast}${formatCount(count)} entries; max_entries is ${formatCount(caps.max_entries)}.${fullestFolders(pkg)}`,
    );
  },
};

export const capsPathBytes: Rule = {
  id: 'caps/path-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'A path is longer than `max_path_bytes`.',
  why: 'File systems refuse a path past their limit, so the file cannot be unpacked.',
  example: '日本: The path has 6 bytes; max_path_bytes is 5.',
  fix: 'Shorten the path, or raise `max_path_bytes`.',
  checkEntries({ entries, limits }, report): void {
    const { max_path_bytes: cap = Infinity } = limits.caps;
    for (const { path } of entries) {
      // Counting bytes is slow, and most paths are too short to need it.
      const bytes = MAX_BYTES_PER_CHARACTER * path.length > cap ? Buffer.byteLength(path) : 0;
      if (bytes > cap)
        report(`The path has ${formatCount(bytes)} bytes; max_path_bytes is ${formatCount(cap)}.`, { entry: path });
    }
  },
};
