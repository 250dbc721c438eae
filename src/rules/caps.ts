import type { Entry } from '../archive/entry.js';
import type { Extent } from '../archive/visit.js';
import { ARCHIVE_CAPS, type Caps, RATIO_FLOOR } from '../model/caps.js';
import { declareRules, error, fixedError } from '../model/rule.js';
import { quote } from '../model/text.js';
import { formatCount, formatSize, formatSizePair, KiB, MiB } from '../model/units.js';
import { groupBy, sumOf } from '../model/values.js';
import type { Package } from './package.js';
import { filesOf, firstFolder, relativeTo } from './tree.js';

const leaveOut = (cap: string): string =>
  `Leave out what users do not need, or raise \`${cap}\` if the size is intended.`;

const { rules, flag } = declareRules({
  'caps/archive-bytes': error(
    'size_limit_exceeded',
    'The file is larger than `max_archive_bytes`.',
    leaveOut('max_archive_bytes'),
  ),
  'caps/entries': error(
    'size_limit_exceeded',
    'The archive has more entries than `max_entries`.',
    leaveOut('max_entries'),
  ),
  'caps/entry-bytes': error(
    'size_limit_exceeded',
    'An entry unpacks to more than `max_entry_bytes`.',
    leaveOut('max_entry_bytes'),
  ),
  'caps/total-bytes': error(
    'size_limit_exceeded',
    'The files add up to more than `max_total_bytes`.',
    leaveOut('max_total_bytes'),
  ),
  'caps/path-bytes': error(
    'size_limit_exceeded',
    'A path is longer than `max_path_bytes`.',
    'Shorten the path, or raise `max_path_bytes`.',
  ),
  'caps/ratio': error(
    'size_limit_exceeded',
    'The archive unpacks to more than `max_ratio` times its size.',
    'Look for a file of zeros or other filler; raise `max_ratio` if the content is intended.',
  ),
  'caps/growth': error(
    'size_limit_exceeded',
    'The file grew by more than `max_growth` against its base.',
    leaveOut('max_growth'),
  ),
  'caps/manifest-bytes': fixedError(
    'size_limit_exceeded',
    'A file that has to be parsed is larger than `max_manifest_bytes`.',
    'Shrink the file, or raise `max_manifest_bytes`.',
  ),
  'caps/read-stopped': fixedError(
    'size_limit_exceeded',
    'A cap ended the read, so the rest of the archive is unchecked.',
    'Shrink the archive or raise the cap: what was not read cannot be passed.',
  ),
});

export { flag as flagCap, rules };

export interface Limits {
  caps: Caps;
  ratioFloor: number;
  /** Which entries `max_entries` counts, when not all. */
  counts?: (entry: Entry) => boolean;
}

/** What a tar stream may hold besides its files before the excess counts as content. */
const OVERHEAD = { fixed: 64 * MiB, perEntry: 8 * KiB };

function totalOf({ fileBytes, streamBytes }: Extent, entryCount: number): number {
  return Math.max(fileBytes, streamBytes - OVERHEAD.fixed - entryCount * OVERHEAD.perEntry);
}

function isOver(value: number, cap: number | undefined): cap is number {
  return cap !== undefined && value > cap;
}

function breaksRatio({ caps, ratioFloor }: Limits, size: number, { fileBytes, streamBytes }: Extent): boolean {
  const unpacked = Math.max(fileBytes, streamBytes);
  return unpacked > ratioFloor && isOver(unpacked / size, caps.max_ratio);
}

export function breaksLimits(limits: Limits, size: number, extent: Extent, entryCount: number): boolean {
  const { caps } = limits;
  return (
    isOver(size, caps.max_archive_bytes) ||
    isOver(entryCount, caps.max_entries) ||
    isOver(extent.largestFileBytes, caps.max_entry_bytes) ||
    isOver(totalOf(extent, entryCount), caps.max_total_bytes) ||
    breaksRatio(limits, size, extent)
  );
}

/**
 * Past a cap the read goes on, to report every fault and the largest entries, for as long as that is safe:
 * until the archive also breaks these limits, which are no lower than the defaults of `archive`.
 */
export function safetyLimits({ caps }: Limits): Limits {
  const raised = Object.entries(ARCHIVE_CAPS).map(([name, floor]) => [
    name,
    Math.max(floor, Number(caps[name as keyof Caps] ?? 0)),
  ]);
  return { caps: Object.fromEntries(raised), ratioFloor: RATIO_FLOOR };
}

const NAMED = 3;

function largestEntries(files: Entry[]): string {
  const largest = files.toSorted((a, b) => b.size - a.size).slice(0, NAMED);
  return largest.length > 0
    ? ` Largest: ${largest.map(({ path, size }) => `${quote(path)} (${formatSize(size)})`).join(', ')}.`
    : '';
}

function fullestFolders({ entries, root }: Package): string {
  const folders = [...groupBy(entries, ({ path }) => firstFolder(relativeTo(root, path)))].filter(
    ([name]) => name !== '',
  );
  const fullest = folders.sort((a, b) => b[1].length - a[1].length).slice(0, NAMED);
  return fullest.length > 0
    ? ` Most are in ${fullest.map(([name, members]) => `${quote(`${root}${name}/`)} (${formatCount(members.length)})`).join(', ')}.`
    : '';
}

function against(seen: number, name: string, cap: number): string {
  return formatSizePair(seen, cap).join(`; ${name} is `);
}

function checkUnpackedSize(pkg: Package, limits: Limits, files: Entry[]): void {
  const { caps } = limits;
  const { reading, size } = pkg;
  const isStopped = reading.outcome === 'stopped';
  // A stopped read ends at a point that says nothing; the sizes that its entries declare do.
  const extent = isStopped ? { ...reading, fileBytes: sumOf(files, (file) => file.size) } : reading;
  const atLeast = isStopped ? 'at least ' : '';
  for (const file of files) {
    const isBorneOut = isStopped || file.size <= reading.largestFileBytes;
    if (isBorneOut && isOver(file.size, caps.max_entry_bytes)) {
      flag(
        pkg,
        'caps/entry-bytes',
        `The entry unpacks to ${against(file.size, 'max_entry_bytes', caps.max_entry_bytes)}.`,
        { entry: file.path },
      );
    }
  }
  const total = totalOf(extent, pkg.entries.length);
  if (isOver(total, caps.max_total_bytes)) {
    flag(
      pkg,
      'caps/total-bytes',
      `The files add up to ${atLeast}${against(total, 'max_total_bytes', caps.max_total_bytes)}.${largestEntries(files)}`,
    );
  }
  if (breaksRatio(limits, size, extent)) {
    const unpacked = Math.max(extent.fileBytes, extent.streamBytes);
    const ratio = Math.ceil((10 * unpacked) / size) / 10;
    flag(
      pkg,
      'caps/ratio',
      `${formatSize(size)} unpack to ${atLeast}${formatSize(unpacked)}, a ratio of ${ratio}; max_ratio is ${caps.max_ratio}.${largestEntries(files)}`,
    );
  }
}

export function checkCaps(pkg: Package, limits: Limits): void {
  const { caps, counts } = limits;
  const { entries, size } = pkg;
  const files = filesOf(entries);
  const isStopped = pkg.reading.outcome === 'stopped';
  if (isOver(size, caps.max_archive_bytes)) {
    flag(
      pkg,
      'caps/archive-bytes',
      `The file has ${against(size, 'max_archive_bytes', caps.max_archive_bytes)}.${largestEntries(files)}`,
    );
  }
  const count = counts ? entries.filter(counts).length : entries.length;
  if (isOver(count, caps.max_entries)) {
    flag(
      pkg,
      'caps/entries',
      `The archive has ${isStopped ? 'at least ' : ''}${formatCount(count)} entries; max_entries is ${formatCount(caps.max_entries)}.${fullestFolders(pkg)}`,
    );
  }
  checkUnpackedSize(pkg, limits, files);
  for (const { path } of entries) {
    if (isOver(3 * path.length, caps.max_path_bytes) && Buffer.byteLength(path) > caps.max_path_bytes) {
      flag(
        pkg,
        'caps/path-bytes',
        `The path has ${formatCount(Buffer.byteLength(path))} bytes; max_path_bytes is ${formatCount(caps.max_path_bytes)}.`,
        { entry: path },
      );
    }
  }
  if (isStopped) flag(pkg, 'caps/read-stopped', 'A cap ended the read, and the rest of the archive was not checked.');
}
