import type { RuleInfo } from '../../../faults/rule-info.js';
import { formatSize, KiB, MiB, plural } from '../../../text/units.js';
import type { Archive } from '../../archive.js';
import { CorruptArchiveError } from '../../errors.js';
import { archiveMetadataTooLarge } from '../../rules/metadata-too-large.js';
import type { Source } from '../../source.js';
import { ALL_ONES_16, ALL_ONES_32, END_RECORD, readUint64, ZIP64_END_RECORD, ZIP64_LOCATOR } from './layout.js';

export const zipBadDirectory: RuleInfo = {
  id: 'zip/bad-directory',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The central directory is malformed or disagrees with the end record.',
  why: 'Readers refuse the file, or list different entries.',
  example: 'The end record counts 2 entries, but the directory holds 1.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const zipAmbiguousEnd: RuleInfo = {
  id: 'zip/ambiguous-end',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'End records describe more than one directory.',
  why: 'Each reader picks one of the directories, and so unpacks its own set of files.',
  example: '2 end records reach the end of the file; readers pick different ones.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const zipMultiDisk: RuleInfo = {
  id: 'zip/multi-disk',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The file is one part of a split zip.',
  why: 'Installers open one file, and this one lacks the other parts.',
  example: 'The end record says that the zip spans several files.',
  fix: 'Join the parts with `zip -s 0`, or pack without splitting.',
};

export const zipTrailingData: RuleInfo = {
  id: 'zip/trailing-data',
  class: 'invalid_archive',
  level: 'error',
  summary: 'Bytes other than zeros follow the end record.',
  why: 'Strict readers refuse the file, and the extra bytes were never checked.',
  example: 'The end record is followed by 4 bytes of other data.',
  fix: 'Append nothing to the file; put text in the zip comment.',
};

const END_SIGNATURE = Buffer.from('PK\x05\x06');
/** The longest comment, and as much again for zero padding. */
const TAIL_BYTES = 128 * KiB + END_RECORD.bytes;
export const MAX_DIRECTORY_BYTES: number = 256 * MiB;

export interface EndRecord {
  position: number;
  /** The bytes after its comment. */
  trailing: number;
  /** Nothing but zeros follows it. */
  isClean: boolean;
  /** How many other end records are clean too. */
  rivals: number;
}

export interface DirectoryPlace {
  start: number;
  end: number;
  count: number;
  /** What to add to stored offsets: the length of a prefix that they leave out. */
  shift: number;
}

export function badDirectory(message: string): CorruptArchiveError {
  return new CorruptArchiveError(zipBadDirectory, message);
}

function spansDisks(): CorruptArchiveError {
  return new CorruptArchiveError(zipMultiDisk, 'The end record says that the zip spans several files.');
}

export function findEndRecord(source: Source): EndRecord | undefined {
  const tailStart = Math.max(0, source.size - TAIL_BYTES);
  const tail = source.read(tailStart, TAIL_BYTES);
  let contentEnd = tail.length;
  while (tail[contentEnd - 1] === 0) contentEnd--;
  const found: EndRecord[] = [];
  for (let at = tail.indexOf(END_SIGNATURE); at >= 0; at = tail.indexOf(END_SIGNATURE, at + 1)) {
    if (at + END_RECORD.bytes > tail.length) break;
    const end = at + END_RECORD.bytes + tail.readUInt16LE(at + END_RECORD.commentLength);
    if (end <= tail.length)
      found.push({ position: tailStart + at, trailing: tail.length - end, isClean: end >= contentEnd, rivals: 0 });
  }
  const clean = found.filter(({ isClean }) => isClean);
  return clean[0] ? { ...clean[0], rivals: clean.length - 1 } : found.at(-1);
}

interface Totals {
  position: number;
  disk: number;
  directoryDisk: number;
  countOnDisk: number;
  count: number;
  size: number;
  offset: number;
}

function readClassic(source: Source, position: number): Totals {
  const record = source.read(position, END_RECORD.bytes);
  return {
    position,
    disk: record.readUInt16LE(END_RECORD.disk),
    directoryDisk: record.readUInt16LE(END_RECORD.directoryDisk),
    countOnDisk: record.readUInt16LE(END_RECORD.countOnDisk),
    count: record.readUInt16LE(END_RECORD.count),
    size: record.readUInt32LE(END_RECORD.size),
    offset: record.readUInt32LE(END_RECORD.offset),
  };
}

// The locator's offset is of no help yet: it may be off by the length of a prefix.
function readZip64(source: Source, locatorPosition: number): Totals {
  const start = Math.max(0, locatorPosition - TAIL_BYTES);
  const bytes = source.read(start, locatorPosition - start);
  for (let at = bytes.length - ZIP64_END_RECORD.bytes; at >= 0; at--) {
    if (bytes.readUInt32LE(at) !== ZIP64_END_RECORD.signature) continue;
    const record = bytes.subarray(at);
    const endsAtLocator = ZIP64_END_RECORD.afterLength + readUint64(record, ZIP64_END_RECORD.length) === record.length;
    if (!endsAtLocator) continue;
    return {
      position: start + at,
      disk: record.readUInt32LE(ZIP64_END_RECORD.disk),
      directoryDisk: record.readUInt32LE(ZIP64_END_RECORD.directoryDisk),
      countOnDisk: readUint64(record, ZIP64_END_RECORD.countOnDisk),
      count: readUint64(record, ZIP64_END_RECORD.count),
      size: readUint64(record, ZIP64_END_RECORD.size),
      offset: readUint64(record, ZIP64_END_RECORD.offset),
    };
  }
  throw badDirectory('The zip64 locator has no zip64 end record before it.');
}

function readTotals(source: Source, end: EndRecord, { envelope }: Archive): Totals {
  const classic = readClassic(source, end.position);
  const locatorPosition = end.position - ZIP64_LOCATOR.bytes;
  const locator = source.read(locatorPosition, ZIP64_LOCATOR.bytes);
  if (locator.length === 0 || locator.readUInt32LE() !== ZIP64_LOCATOR.signature) return classic;
  const wide = readZip64(source, locatorPosition);
  envelope.zip64 = classic.count !== wide.count || classic.size !== wide.size || classic.offset !== wide.offset;
  envelope.zip64Extension = locatorPosition - wide.position > ZIP64_END_RECORD.bytes;
  for (const field of ['disk', 'directoryDisk', 'countOnDisk', 'count', 'size', 'offset'] as const) {
    const allOnes = field === 'size' || field === 'offset' ? ALL_ONES_32 : ALL_ONES_16;
    if (classic[field] !== allOnes && classic[field] !== wide[field]) {
      throw new CorruptArchiveError(
        zipAmbiguousEnd,
        `The end record and the zip64 end record disagree: ${classic[field]} against ${wide[field]}.`,
      );
    }
  }
  if (readUint64(locator, ZIP64_LOCATOR.offset) !== wide.offset + wide.size) {
    throw new CorruptArchiveError(
      zipAmbiguousEnd,
      'The zip64 locator does not point at the record that follows the directory.',
    );
  }
  const locatorSpansDisks =
    locator.readUInt32LE(ZIP64_LOCATOR.disk) > 0 || locator.readUInt32LE(ZIP64_LOCATOR.diskCount) > 1;
  if (locatorSpansDisks) throw spansDisks();
  return wide;
}

export function locateDirectory(source: Source, archive: Archive): DirectoryPlace {
  const end = findEndRecord(source);
  if (!end) throw badDirectory('The zip has no end record.');
  if (end.rivals > 0)
    throw new CorruptArchiveError(
      zipAmbiguousEnd,
      `${end.rivals + 1} end records reach the end of the file; readers pick different ones.`,
    );
  if (end.isClean) archive.envelope.padding = end.trailing;
  else
    archive.log.report(zipTrailingData, `The end record is followed by ${plural(end.trailing, 'byte')} of other data.`);

  const totals = readTotals(source, end, archive);
  if (totals.disk !== 0 || totals.directoryDisk !== 0) throw spansDisks();
  if (totals.countOnDisk !== totals.count)
    throw badDirectory(`The end record counts both ${totals.countOnDisk} and ${totals.count} entries.`);
  const start = totals.position - totals.size;
  if (start < totals.offset)
    throw badDirectory('The end record places the directory past its own position: bytes are missing.');
  if (totals.size > MAX_DIRECTORY_BYTES) {
    throw new CorruptArchiveError(
      archiveMetadataTooLarge,
      `The zip directory has ${formatSize(totals.size)}; the limit is ${formatSize(MAX_DIRECTORY_BYTES)}.`,
    );
  }
  return { start, end: totals.position, count: totals.count, shift: start - totals.offset };
}
