import { quote } from '../../model/text.js';
import { plural } from '../../model/units.js';
import { formatCrc } from '../compression/gzip.js';

import type { Pass } from '../pass.js';
import { flag } from '../rules.js';
import type { Source } from '../source.js';
import { readUint64 } from './end-record.js';
import { EXTRA, FLAG, LOCAL_HEADER_BYTES, LOCAL_SIGNATURE, type ZipRecord } from './record.js';

const DESCRIPTOR_SIGNATURE = 0x08074b50;
const ALL_ONES = 0xffffffff;
const COMPARED_FLAGS = FLAG.encrypted | FLAG.descriptor | FLAG.utf8;

function localSizes(source: Source, header: Buffer, { offset }: ZipRecord): [size: number, storedSize: number] {
  let [size, storedSize] = [header.readUInt32LE(22), header.readUInt32LE(18)];
  if (size !== ALL_ONES && storedSize !== ALL_ONES) return [size, storedSize];
  const extra = source.read(offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26), header.readUInt16LE(28));
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    const data = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    if (extra.readUInt16LE(at) !== EXTRA.zip64 || data.length < 8) continue;
    if (size === ALL_ONES) size = readUint64(data, 0);
    if (storedSize === ALL_ONES) storedSize = readUint64(data, data.length >= 16 ? 8 : 0);

    break;
  }
  return [size, storedSize];
}

function hasSameName(header: Buffer, length: number, { rawName }: ZipRecord): boolean {
  if (length !== rawName.length) return false;
  for (let at = 0; at < length; at++) if (header[LOCAL_HEADER_BYTES + at] !== rawName.charCodeAt(at)) return false;
  return true;
}

/** The first field in which the headers differ, with its local and its central value. */
function findDifference(source: Source, header: Buffer, record: ZipRecord): [string, unknown, unknown] | undefined {
  const [flags, method, crc, nameLength] = [
    header.readUInt16LE(6),
    header.readUInt16LE(8),
    header.readUInt32LE(14),
    header.readUInt16LE(26),
  ];
  if (!hasSameName(header, nameLength, record)) {
    return [
      'name',
      quote(source.read(record.offset + LOCAL_HEADER_BYTES, nameLength).toString()),
      quote(record.entry.path),
    ];
  }
  if (method !== record.method) return ['method', method, record.method];
  if ((flags ^ record.flags) & COMPARED_FLAGS)
    return ['flags', `0x${flags.toString(16)}`, `0x${record.flags.toString(16)}`];
  const [size, storedSize] = localSizes(source, header, record);
  const blank = flags & FLAG.descriptor ? 0 : undefined;
  if (size !== record.size && size !== blank) return ['size', size, record.size];
  if (storedSize !== record.storedSize && storedSize !== blank)
    return ['compressed size', storedSize, record.storedSize];
  return crc === record.crc || crc === blank ? undefined : ['CRC-32', formatCrc(crc), formatCrc(record.crc)];
}

/** The length of the descriptor that agrees with the directory, preferring the form that fills `room`. */
function descriptorLength(bytes: Buffer, record: ZipRecord, room: number): number | undefined {
  let found: number | undefined;
  for (const start of [4, 0]) {
    for (const width of [4, 8]) {
      const length = start + 4 + 2 * width;
      if (length > bytes.length || (start > 0 && bytes.readUInt32LE(0) !== DESCRIPTOR_SIGNATURE)) continue;
      const sizeAt = (at: number): number => (width === 4 ? bytes.readUInt32LE(at) : readUint64(bytes, at));
      if (
        bytes.readUInt32LE(start) !== record.crc ||
        sizeAt(start + 4) !== record.storedSize ||
        sizeAt(start + 4 + width) !== record.size
      )
        continue;
      if (length === room) return length;
      found = Math.max(found ?? 0, length);
    }
  }
  return found;
}

export function dataStartOf(header: Buffer, offset: number): number {
  return offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** Compares the local header with the directory. Gives where the data starts, if it can be trusted to end by `next`. */
export function checkLocalHeader({ source, reading }: Pass, record: ZipRecord, next: number): number | undefined {
  const header = source.read(record.offset, LOCAL_HEADER_BYTES + record.rawName.length);
  const entry = record.entry.path;
  if (header.length < LOCAL_HEADER_BYTES || header.readUInt32LE(0) !== LOCAL_SIGNATURE) {
    flag(reading, 'zip/local-mismatch', `The directory points at byte ${record.offset}, where no local header is.`, {
      entry,
    });
    return undefined;
  }
  const difference = findDifference(source, header, record);
  if (difference) {
    flag(
      reading,
      'zip/local-mismatch',
      `The ${difference[0]} is ${difference[1]} in the local header, but ${difference[2]} in the directory.`,
      { entry },
    );
  }
  const dataStart = dataStartOf(header, record.offset);
  const excess = dataStart + record.storedSize - next;
  if (excess <= 0) return dataStart;
  flag(reading, 'zip/overlap', `The entry's data runs ${plural(excess, 'byte')} into the next record.`, { entry });
  return undefined;
}

/** Checks that nothing but a matching descriptor lies between an entry's data and the next record. */
export function checkRecordEnd(
  { source, reading }: Pass,
  record: ZipRecord,
  dataEnd: number,
  next: number,
  mayBePadded: boolean,
): void {
  const room = next - dataEnd;
  const length =
    record.flags & FLAG.descriptor ? descriptorLength(source.read(dataEnd, Math.min(room, 24)), record, room) : 0;
  if (length === room) return;
  const where = { entry: record.entry.path };
  if (length === undefined)
    flag(reading, 'zip/local-mismatch', 'The data descriptor is absent or disagrees with the directory.', where);
  else if (!(mayBePadded && source.isZero(dataEnd + length, next))) {
    flag(
      reading,
      'zip/hidden-data',
      `The entry is followed by ${plural(room - length, 'byte')} that the directory does not list.`,
      where,
    );
  }
}
