import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote, type Text } from '../../../text/message.js';
import { plural } from '../../../text/units.js';
import type { Archive } from '../../archive.js';
import { formatCrc } from '../../codecs/gzip.js';
import type { Source } from '../../source.js';
import { applyModeFields } from './entry-type.js';
import type { ExtraField } from './extra-fields.js';
import { parseLocalExtras, unicodePathsIn } from './extra-fields.js';
import { skipFillers } from './filler.js';
import { ALL_ONES_32, DATA_DESCRIPTOR, EXTRA_ID, LOCAL_HEADER, readUint64, ZIP_FLAG } from './layout.js';
import type { Content, ZipRecord } from './record.js';

export const zipLocalMismatch: RuleInfo = {
  id: 'zip/local-mismatch',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A local header or data descriptor disagrees with the directory.',
  why: 'Streaming readers go by the local header and others by the directory, so they unpack different files.',
  example: 'a.txt: The name is "b.txt" in the local header, but "a.txt" in the directory.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const zipOverlap: RuleInfo = {
  id: 'zip/overlap',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'Entries share bytes, as in a zip bomb.',
  why: 'A small file can unpack to any size in this way, and careful unpackers refuse it.',
  example: "a.txt: The entry's data runs 1 byte into the next record.",
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const zipHiddenData: RuleInfo = {
  id: 'zip/hidden-data',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The file holds entries or bytes that the directory does not list.',
  why: 'A streaming reader may unpack entries from there that no other reader lists.',
  example: 'a: The entry is followed by 6 bytes that the directory does not list.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

const COMPARED_FLAGS = ZIP_FLAG.encrypted | ZIP_FLAG.descriptor | ZIP_FLAG.utf8;

interface HeaderDifference {
  field: string;
  local: Text | number;
  central: Text | number;
}

function readExtras(source: Source, header: Buffer, offset: number): ExtraField[] {
  const length = header.readUInt16LE(LOCAL_HEADER.extraLength);
  return length === 0 ? [] : parseLocalExtras(source.read(dataStartOf(header, offset) - length, length));
}

function localSizes(header: Buffer, extras: readonly ExtraField[]): Pick<Content, 'size' | 'storedSize'> {
  const size = header.readUInt32LE(LOCAL_HEADER.size);
  const storedSize = header.readUInt32LE(LOCAL_HEADER.storedSize);
  const wide = extras.find(({ id, data }) => id === EXTRA_ID.zip64 && data.length >= 8)?.data;
  if (!wide) return { size, storedSize };
  // The field holds the size and then the stored size, but some writers give only the one that they need.
  return {
    size: size === ALL_ONES_32 ? readUint64(wide, 0) : size,
    storedSize: storedSize === ALL_ONES_32 ? readUint64(wide, wide.length >= 16 ? 8 : 0) : storedSize,
  };
}

function hasSameName(header: Buffer, length: number, { rawName }: ZipRecord): boolean {
  if (length !== rawName.length) return false;
  for (let at = 0; at < length; at++) if (header[LOCAL_HEADER.bytes + at] !== rawName.charCodeAt(at)) return false;
  return true;
}

/** The first field in which the local header and the directory differ. */
function findDifference(
  source: Source,
  header: Buffer,
  extras: readonly ExtraField[],
  record: ZipRecord,
): HeaderDifference | undefined {
  const flags = header.readUInt16LE(LOCAL_HEADER.flags);
  const method = header.readUInt16LE(LOCAL_HEADER.method);
  const crc = header.readUInt32LE(LOCAL_HEADER.crc);
  const nameLength = header.readUInt16LE(LOCAL_HEADER.nameLength);
  if (!hasSameName(header, nameLength, record)) {
    const name = source.read(record.offset + LOCAL_HEADER.bytes, nameLength).toString();
    return { field: 'name', local: quote(name), central: quote(record.entry.path) };
  }
  const { path, alias } = record.entry;
  const otherPath = unicodePathsIn(extras, record.rawName).find((name) => name !== path && name !== alias);
  if (otherPath !== undefined) return { field: 'Unicode path', local: quote(otherPath), central: quote(path) };
  if (method !== record.method) return { field: 'method', local: method, central: record.method };
  if ((flags & COMPARED_FLAGS) !== (record.flags & COMPARED_FLAGS))
    return { field: 'flags', local: `0x${flags.toString(16)}`, central: `0x${record.flags.toString(16)}` };

  const { size, storedSize } = localSizes(header, extras);
  // With a data descriptor, the header may leave these fields at zero.
  const blank = flags & ZIP_FLAG.descriptor ? 0 : undefined;
  if (size !== record.size && size !== blank) return { field: 'size', local: size, central: record.size };
  if (storedSize !== record.storedSize && storedSize !== blank)
    return { field: 'compressed size', local: storedSize, central: record.storedSize };
  if (crc !== record.crc && crc !== blank)
    return { field: 'CRC-32', local: formatCrc(crc), central: formatCrc(record.crc) };
  return undefined;
}

/** A descriptor may start with a signature, then has the CRC, and then both sizes in 4 or in 8 bytes each. */
const DESCRIPTOR_FORMS = [
  { crcAt: 4, sizeBytes: 8, bytes: 24 },
  { crcAt: 0, sizeBytes: 8, bytes: 20 },
  { crcAt: 4, sizeBytes: 4, bytes: 16 },
  { crcAt: 0, sizeBytes: 4, bytes: 12 },
];

/** The length of the longest descriptor in `bytes` that agrees with the directory. */
function descriptorLength(bytes: Buffer, record: ZipRecord): number | undefined {
  const form = DESCRIPTOR_FORMS.find(({ crcAt, sizeBytes, bytes: length }) => {
    if (length > bytes.length) return false;
    if (crcAt > 0 && bytes.readUInt32LE() !== DATA_DESCRIPTOR.signature) return false;
    const sizeAt = (at: number): number => (sizeBytes === 4 ? bytes.readUInt32LE(at) : readUint64(bytes, at));
    const sizesStart = crcAt + 4;
    return (
      bytes.readUInt32LE(crcAt) === record.crc &&
      sizeAt(sizesStart) === record.storedSize &&
      sizeAt(sizesStart + sizeBytes) === record.size
    );
  });
  return form?.bytes;
}

export function dataStartOf(header: Buffer, offset: number): number {
  return (
    offset +
    LOCAL_HEADER.bytes +
    header.readUInt16LE(LOCAL_HEADER.nameLength) +
    header.readUInt16LE(LOCAL_HEADER.extraLength)
  );
}

/** Compares the local header with the directory. Gives where the data starts, if it can be trusted to end by `next`. */
export function checkLocalHeader(source: Source, record: ZipRecord, next: number, log: FaultLog): number | undefined {
  const header = source.read(record.offset, LOCAL_HEADER.bytes + record.rawName.length);
  const entry = record.entry.path;
  if (header.length < LOCAL_HEADER.bytes || header.readUInt32LE() !== LOCAL_HEADER.signature) {
    log.report(zipLocalMismatch, `The directory points at byte ${record.offset}, where no local header is.`, { entry });
    return undefined;
  }
  const extras = readExtras(source, header, record.offset);
  applyModeFields(record.entry, extras, log);
  const difference = findDifference(source, header, extras, record);
  if (difference) {
    const { field, local, central } = difference;
    log.report(zipLocalMismatch, msg`The ${field} is ${local} in the local header, but ${central} in the directory.`, {
      entry,
    });
  }
  const dataStart = dataStartOf(header, record.offset);
  const excess = dataStart + record.storedSize - next;
  if (excess <= 0) return dataStart;
  log.report(zipOverlap, `The entry's data runs ${plural(excess, 'byte')} into the next record.`, { entry });
  return undefined;
}

/** The bytes between an entry's data and the next record. */
export interface Gap {
  start: number;
  end: number;
  mayHoldZeros: boolean;
}

/** Checks that the gap holds nothing but a matching descriptor, and filler. */
export function checkGap(
  source: Source,
  record: ZipRecord,
  { start, end, mayHoldZeros }: Gap,
  { log, envelope }: Archive,
): void {
  const room = end - start;
  const length =
    record.flags & ZIP_FLAG.descriptor
      ? descriptorLength(source.read(start, Math.min(room, DATA_DESCRIPTOR.maxBytes)), record)
      : 0;
  if (length === room) return;
  const where = { entry: record.entry.path };
  if (length === undefined) {
    log.report(zipLocalMismatch, 'The data descriptor is absent or disagrees with the directory.', where);
    return;
  }
  const rest = skipFillers(source, start + length, end);
  envelope.hasFiller ||= rest > start + length;
  if (rest < end && !(mayHoldZeros && source.isZero(rest, end)))
    log.report(
      zipHiddenData,
      `The entry is followed by ${plural(room - length, 'byte')} that the directory does not list.`,
      where,
    );
}

/** A prefix may be a program, a script or filler, but not the start of another zip. */
export function checkPrefix(source: Source, length: number, log: FaultLog): void {
  if (source.read(0, 4).readUInt32LE() === LOCAL_HEADER.signature && skipFillers(source, 0, length) < length)
    log.report(
      zipHiddenData,
      'The file starts with an entry that the directory does not list, as when two zips are joined.',
    );
}
