import type { ExtraField } from './extra-fields.js';
import { parseExtras } from './extra-fields.js';
import { ALL_ONES_32, CENTRAL_HEADER, EXTRA_ID, readUint64 } from './layout.js';

/** A record of the central directory, as it is stored. */
export interface CentralRecord {
  /** The system that made it. */
  host: number;
  flags: number;
  method: number;
  time: number;
  date: number;
  crc: number;
  storedSize: number;
  size: number;
  attributes: number;
  offset: number;
  /** The name's bytes, one character each. */
  rawName: string;
  extraLength: number;
  extras: readonly ExtraField[];
  comment?: Buffer;
  /** A size or the offset is all ones, which leaves it to the zip64 field. */
  defersToZip64: boolean;
}

const NO_EXTRAS: readonly ExtraField[] = [];
/** In the order of the zip64 field. */
const WIDE_FIELDS = [
  ['size', 'size'],
  ['storedSize', 'compressed size'],
  ['offset', 'offset'],
] as const;

/** Its clause says what is wrong with a record. */
export class MalformedRecordError extends Error {}

function parseWholeExtras(bytes: Buffer, start: number, end: number): ExtraField[] {
  const { fields, isWhole } = parseExtras(bytes, start, end);
  if (!isWhole) throw new MalformedRecordError('an extra field runs past the others');
  return fields;
}

function applyZip64(record: CentralRecord): void {
  const wide = record.extras.find(({ id }) => id === EXTRA_ID.zip64)?.data;
  let at = 0;
  for (const [field, name] of WIDE_FIELDS) {
    if (!wide || record[field] !== ALL_ONES_32) continue;
    if (at + 8 > wide.length) throw new MalformedRecordError(`its zip64 field lacks the ${name}`);
    record[field] = readUint64(wide, at);
    at += 8;
  }
}

/** The whole length of the record whose fixed part lies at `at`. */
export function recordLength(view: DataView, at: number): number {
  const { bytes, nameLength, extraLength, commentLength } = CENTRAL_HEADER;
  return (
    bytes +
    view.getUint16(at + nameLength, true) +
    view.getUint16(at + extraLength, true) +
    view.getUint16(at + commentLength, true)
  );
}

/** `view` shows `bytes`, which hold the whole record. Its extra fields and comment are views of them too. */
export function parseRecord(bytes: Buffer, view: DataView, at: number): CentralRecord {
  const nameStart = at + CENTRAL_HEADER.bytes;
  const nameEnd = nameStart + view.getUint16(at + CENTRAL_HEADER.nameLength, true);
  const extraLength = view.getUint16(at + CENTRAL_HEADER.extraLength, true);
  const commentLength = view.getUint16(at + CENTRAL_HEADER.commentLength, true);
  const extrasEnd = nameEnd + extraLength;
  const record: CentralRecord = {
    host: view.getUint8(at + CENTRAL_HEADER.host),
    flags: view.getUint16(at + CENTRAL_HEADER.flags, true),
    method: view.getUint16(at + CENTRAL_HEADER.method, true),
    time: view.getUint16(at + CENTRAL_HEADER.time, true),
    date: view.getUint16(at + CENTRAL_HEADER.date, true),
    crc: view.getUint32(at + CENTRAL_HEADER.crc, true),
    storedSize: view.getUint32(at + CENTRAL_HEADER.storedSize, true),
    size: view.getUint32(at + CENTRAL_HEADER.size, true),
    attributes: view.getUint32(at + CENTRAL_HEADER.attributes, true),
    offset: view.getUint32(at + CENTRAL_HEADER.offset, true),
    rawName: bytes.toString('latin1', nameStart, nameEnd),
    extraLength,
    extras: extraLength === 0 ? NO_EXTRAS : parseWholeExtras(bytes, nameEnd, extrasEnd),
    comment: commentLength === 0 ? undefined : bytes.subarray(extrasEnd, extrasEnd + commentLength),
    defersToZip64: false,
  };
  if (extraLength === 0) return record;
  record.defersToZip64 =
    record.size === ALL_ONES_32 || record.storedSize === ALL_ONES_32 || record.offset === ALL_ONES_32;
  if (record.defersToZip64) applyZip64(record);
  return record;
}
