import { formatSize, KiB, MiB, plural } from '../../model/units.js';
import { fault, flag } from '../rules.js';
import type { Source } from '../source.js';
import { Broken, type Reading } from '../visit.js';

const END = { signature: Buffer.from('PK\x05\x06'), bytes: 22 };
const END64 = { signature: Buffer.from('PK\x06\x06'), bytes: 56 };
const LOCATOR = { signature: Buffer.from('PK\x06\x07'), bytes: 20 };
/** The longest comment, and as much again for zero padding. */
const TAIL_BYTES = 128 * KiB + END.bytes;
const MAX_DIRECTORY_BYTES = 256 * MiB;

export interface EndRecord {
  position: number;
  /** The bytes after its comment. */
  trailing: number;
  isClean: boolean;
  rivals: number;
}

export interface DirectoryPlace {
  start: number;
  end: number;
  count: number;
  /** What to add to stored offsets: the length of a prefix that they leave out. */
  shift: number;
}

export function readUint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

export function badDirectory(message: string): Broken {
  return new Broken(fault('zip/bad-directory', message));
}

export function findEndRecord(source: Source): EndRecord | undefined {
  const tailStart = Math.max(0, source.size - TAIL_BYTES);
  const tail = source.read(tailStart, TAIL_BYTES);
  let contentEnd = tail.length;
  while (tail[contentEnd - 1] === 0) contentEnd--;
  const found: EndRecord[] = [];
  for (
    let at = tail.indexOf(END.signature);
    at >= 0 && at + END.bytes <= tail.length;
    at = tail.indexOf(END.signature, at + 1)
  ) {
    const end = at + END.bytes + tail.readUInt16LE(at + 20);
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
  const record = source.read(position, END.bytes);
  return {
    position,
    disk: record.readUInt16LE(4),
    directoryDisk: record.readUInt16LE(6),
    countOnDisk: record.readUInt16LE(8),
    count: record.readUInt16LE(10),
    size: record.readUInt32LE(12),
    offset: record.readUInt32LE(16),
  };
}

// The locator's offset is of no help yet: it may be off by the length of a prefix.
function readZip64(source: Source, locatorPosition: number): Totals {
  const start = Math.max(0, locatorPosition - TAIL_BYTES);
  const bytes = source.read(start, locatorPosition - start);
  for (let at = bytes.length - END64.bytes; at >= 0; at--) {
    if (
      bytes.readUInt32LE(at) !== END64.signature.readUInt32LE() ||
      at + 12 + readUint64(bytes, at + 4) !== bytes.length
    )
      continue;
    return {
      position: start + at,
      disk: bytes.readUInt32LE(at + 16),
      directoryDisk: bytes.readUInt32LE(at + 20),
      countOnDisk: readUint64(bytes, at + 24),
      count: readUint64(bytes, at + 32),
      size: readUint64(bytes, at + 40),
      offset: readUint64(bytes, at + 48),
    };
  }
  throw badDirectory('The zip64 locator has no zip64 end record before it.');
}

function readTotals(source: Source, end: EndRecord, { envelope }: Reading): Totals {
  const classic = readClassic(source, end.position);
  const locatorPosition = end.position - LOCATOR.bytes;
  const locator = source.read(locatorPosition, LOCATOR.bytes);
  if (!locator.subarray(0, 4).equals(LOCATOR.signature)) return classic;
  const wide = readZip64(source, locatorPosition);
  envelope.zip64 = classic.count !== wide.count || classic.size !== wide.size || classic.offset !== wide.offset;
  envelope.zip64Extension = locatorPosition - wide.position > END64.bytes;
  for (const field of ['disk', 'directoryDisk', 'countOnDisk', 'count', 'size', 'offset'] as const) {
    const allOnes = field === 'size' || field === 'offset' ? 0xffffffff : 0xffff;
    if (classic[field] !== allOnes && classic[field] !== wide[field]) {
      throw new Broken(
        fault(
          'zip/ambiguous-end',
          `The end record and the zip64 end record disagree: ${classic[field]} against ${wide[field]}.`,
        ),
      );
    }
  }
  if (readUint64(locator, 8) !== wide.offset + wide.size) {
    throw new Broken(
      fault('zip/ambiguous-end', 'The zip64 locator does not point at the record that follows the directory.'),
    );
  }
  return { ...wide, disk: wide.disk || locator.readUInt32LE(4) || Number(locator.readUInt32LE(16) > 1) };
}

export function locateDirectory(source: Source, end: EndRecord, reading: Reading): DirectoryPlace {
  if (end.rivals > 0)
    throw new Broken(
      fault(
        'zip/ambiguous-end',
        `${end.rivals + 1} end records reach the end of the file; readers pick different ones.`,
      ),
    );
  if (end.isClean) reading.envelope.padding = end.trailing;
  else
    flag(reading, 'zip/trailing-data', `The end record is followed by ${plural(end.trailing, 'byte')} of other data.`);

  const totals = readTotals(source, end, reading);
  if (totals.disk !== 0 || totals.directoryDisk !== 0)
    throw new Broken(fault('zip/multi-disk', 'The end record says that the zip spans several files.'));
  if (totals.countOnDisk !== totals.count)
    throw badDirectory(`The end record counts both ${totals.countOnDisk} and ${totals.count} entries.`);
  const start = totals.position - totals.size;
  if (start < totals.offset)
    throw badDirectory('The end record places the directory past its own position: bytes are missing.');
  if (totals.size > MAX_DIRECTORY_BYTES) {
    throw new Broken(
      fault(
        'archive/metadata-too-large',
        `The zip directory has ${formatSize(totals.size)}; the limit is ${formatSize(MAX_DIRECTORY_BYTES)}.`,
      ),
    );
  }
  return { start, end: totals.position, count: totals.count, shift: start - totals.offset };
}
