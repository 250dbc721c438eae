import { filesOf } from '../../archive/entry.js';
import { addTotals, breaksRatio, isOver, type Totals, totalBytesOf, unpackedBytesOf } from '../../package/limits.js';
import type { Package } from '../../package/package.js';
import { joinTexts, msg, quote, type Text } from '../../text/message.js';
import { formatSize, formatSizePair } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import type { Rule } from '../rule.js';

const NAMED_FILES = 3;

function largestFiles({ entries }: Package): Text {
  const largest = filesOf(entries)
    .sort((a, b) => b.size - a.size)
    .slice(0, NAMED_FILES);
  if (largest.length === 0) return '';
  return msg` Largest: ${joinTexts(largest.map(({ path, size }) => msg`${quote(path)} (${formatSize(size)})`))}.`;
}

function against(seen: number, capName: string, cap: number): string {
  const [seenSize, capSize] = formatSizePair(seen, cap);
  return `${seenSize}; ${capName} is ${capSize}`;
}

function totalsOf({ archive, entries, nestedTotals }: Package): Totals {
  // A stopped read ends at a point that says nothing; the sizes that its entries declare do.
  const fileBytes = archive.outcome === 'stopped' ? sumOf(filesOf(entries), ({ size }) => size) : archive.fileBytes;
  return addTotals({ ...archive, fileBytes }, entries.length, nestedTotals);
}

function qualifier({ archive }: Package): string {
  return archive.outcome === 'stopped' ? 'at least ' : '';
}

function nestedNote({ nestedTotals }: Package): string {
  return nestedTotals.entries > 0 ? ' This counts what the archives inside it hold.' : '';
}

export const capsArchiveBytes: Rule = {
  id: 'caps/archive-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The file is larger than `max_archive_bytes`.',
  why: 'Registries refuse uploads above their limit, and every user downloads the whole file.',
  example: 'The file has 3,072 bytes; max_archive_bytes is 3,071 bytes. Largest: "large" (4 B), "small" (2 B).',
  fix: 'Leave out what users do not need, or raise `max_archive_bytes` if the size is intended.',
  checkEntries(pkg, report): void {
    const cap = pkg.limits.caps.max_archive_bytes;
    if (isOver(pkg.size, cap))
      report(msg`The file has ${against(pkg.size, 'max_archive_bytes', cap)}.${largestFiles(pkg)}`);
  },
};

export const capsEntryBytes: Rule = {
  id: 'caps/entry-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'An entry unpacks to more than `max_entry_bytes`.',
  why: 'Loaders with a limit on one file refuse the package, and a huge file is often there by mistake.',
  example: 'large: The entry unpacks to 4 B; max_entry_bytes is 3 B.',
  fix: 'Leave out what users do not need, or raise `max_entry_bytes` if the size is intended.',
  checkEntries({ archive, entries, limits }, report): void {
    const cap = limits.caps.max_entry_bytes;
    for (const { type, path, size } of entries) {
      if (type !== 'file' || !isOver(size, cap)) continue;
      // A header that only claims the size has a finding of its own.
      const isBorneOut = archive.outcome === 'stopped' || size <= archive.largestFileBytes;
      if (isBorneOut) report(`The entry unpacks to ${against(size, 'max_entry_bytes', cap)}.`, { entry: path });
    }
  },
};

export const capsTotalBytes: Rule = {
  id: 'caps/total-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The files add up to more than `max_total_bytes`.',
  why: "This is what an install takes on every user's disk.",
  example: 'The files add up to 6 B; max_total_bytes is 5 B. Largest: "large" (4 B), "small" (2 B).',
  fix: 'Leave out what users do not need, or raise `max_total_bytes` if the size is intended.',
  checkEntries(pkg, report): void {
    const total = totalBytesOf(totalsOf(pkg));
    const cap = pkg.limits.caps.max_total_bytes;
    if (isOver(total, cap))
      report(
        msg`The files add up to ${qualifier(pkg)}${against(total, 'max_total_bytes', cap)}.${nestedNote(pkg)}${largestFiles(pkg)}`,
      );
  },
};

export const capsRatio: Rule = {
  id: 'caps/ratio',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The archive unpacks to more than `max_ratio` times its size.',
  why: 'A small file that fills a disk is a decompression bomb, and registries refuse it as one.',
  example: '563 B unpack to 1 MiB, a ratio of 1865.3; max_ratio is 100. Largest: "zeros" (1 MiB).',
  fix: 'Look for a file of zeros or other filler; raise `max_ratio` if the content is intended.',
  checkEntries(pkg, report): void {
    const totals = totalsOf(pkg);
    if (!breaksRatio(pkg.limits, pkg.size, totals)) return;
    const unpacked = unpackedBytesOf(totals);
    const ratio = Math.ceil((10 * unpacked) / pkg.size) / 10;
    const growth = `${formatSize(pkg.size)} unpack to ${qualifier(pkg)}${formatSize(unpacked)}`;
    report(
      msg`${growth}, a ratio of ${ratio}; max_ratio is ${pkg.limits.caps.max_ratio}.${nestedNote(pkg)}${largestFiles(pkg)}`,
    );
  },
};
