import { crc32 } from 'node:zlib';
import { EXTRA_HEADER, EXTRA_ID } from './layout.js';

export interface ExtraField {
  id: number;
  data: Buffer;
}

/** Byte offsets in Info-ZIP's Unicode path field. */
const UNICODE_PATH = { nameCrc: 1, name: 5 };
const ASI_MODE_AT = 4;
/** libarchive's attributes field starts with flags that say which of a directory record's fields follow. */
const HAS = { madeBy: 1, internalAttributes: 2, externalAttributes: 4, moreFlags: 0x80 };

/** The fields that packgate compares between a local header and the directory. Most headers have none of them. */
const COMPARED_IDS: readonly number[] = [EXTRA_ID.zip64, EXTRA_ID.attributes, EXTRA_ID.unicodePath, EXTRA_ID.asiUnix];

/** The fields in a range of `bytes`, as views of them. `isWhole` is false if the last one runs past `end`. */
export function parseExtras(
  bytes: Buffer,
  start: number,
  end: number,
  ids?: readonly number[],
): { fields: ExtraField[]; isWhole: boolean } {
  const fields: ExtraField[] = [];
  let at = start;
  while (at + EXTRA_HEADER.bytes <= end) {
    const id = bytes.readUInt16LE(at + EXTRA_HEADER.id);
    const dataStart = at + EXTRA_HEADER.bytes;
    at = dataStart + bytes.readUInt16LE(at + EXTRA_HEADER.length);
    if (!ids || ids.includes(id)) fields.push({ id, data: bytes.subarray(dataStart, at) });
  }
  return { fields, isWhole: at <= end };
}

/** Readers put up with a last field that is cut short here, as they do not in the directory. */
export function parseLocalExtras(extras: Buffer): ExtraField[] {
  return parseExtras(extras, 0, extras.length, COMPARED_IDS).fields;
}

/** The names in Unicode path fields. Every reader passes over one that was written for another name. */
export function unicodePathsIn(fields: readonly ExtraField[], rawName: string): string[] {
  const paths = fields.filter(({ id, data }) => id === EXTRA_ID.unicodePath && data.length > UNICODE_PATH.name);
  if (paths.length === 0) return [];
  const nameCrc = rawName === '' ? 0 : crc32(Buffer.from(rawName, 'latin1'));
  return paths
    .filter(({ data }) => data.readUInt32LE(UNICODE_PATH.nameCrc) === nameCrc)
    .map(({ data }) => data.toString('utf8', UNICODE_PATH.name));
}

/** The Unix mode that a field gives its entry, if it is one of those that can. */
export function modeIn({ id, data }: ExtraField): number | undefined {
  let modeAt = id === EXTRA_ID.asiUnix ? ASI_MODE_AT : Infinity;
  const [flags = 0] = id === EXTRA_ID.attributes ? data : [];
  if (flags & HAS.externalAttributes) {
    const afterFlags = data.findIndex((byte) => !(byte & HAS.moreFlags)) + 1;
    // The mode is the upper half of the external attributes.
    modeAt = afterFlags + (flags & HAS.madeBy ? 2 : 0) + (flags & HAS.internalAttributes ? 2 : 0) + 2;
  }
  return modeAt + 2 <= data.length ? data.readUInt16LE(modeAt) : undefined;
}
