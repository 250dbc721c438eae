import { formatCount, formatSize, MiB } from '../../../text/units.js';
import type { ByteStream } from '../../byte-stream.js';
import { CorruptArchiveError } from '../../errors.js';
import { archiveMetadataTooLarge } from '../../rules/metadata-too-large.js';
import { archiveTruncated } from '../../rules/truncated.js';
import { rpmBadHeader } from './rules.js';

const MAGIC = '8eade801';
const INTRO_BYTES = 16;
const ROW_BYTES = 16;
const MAX_ROWS = 0xffff;
/** rpm allows 256 MiB. A package of 100,000 files needs about 20. */
export const MAX_DATA_BYTES: number = 64 * MiB;
const MAX_VALUES = 2_000_000;

const TYPE = { text: 6, bytes: 7, texts: 8, translations: 9 };
const NUMBER_BYTES: Readonly<Record<number, number>> = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 8 };
/** They mark the part of a header that was signed, and hold no value. */
const REGION_TAGS = [61, 62, 63];

interface Value {
  type: number;
  count: number;
  data: Buffer;
}

/** The values of one header, by tag. A tag that is absent, or has another type, reads as empty. */
export class RpmHeader {
  constructor(private readonly values: ReadonlyMap<number, Value>) {}

  has(tag: number): boolean {
    return this.values.has(tag);
  }

  texts(tag: number): string[] {
    const value = this.values.get(tag);
    return value && isText(value.type) ? value.data.toString().split('\0', value.count) : [];
  }

  text(tag: number): string {
    return this.texts(tag)[0] ?? '';
  }

  numbers(tag: number): number[] {
    const value = this.values.get(tag);
    const width = value && NUMBER_BYTES[value.type];
    if (!value || !width) return [];
    const read = (at: number): number =>
      width === 8 ? Number(value.data.readBigUInt64BE(at)) : value.data.readUIntBE(at, width);
    return Array.from({ length: value.count }, (_, index) => read(index * width));
  }

  /** A digest, which is stored as bytes or as text. */
  hex(tag: number): string {
    const value = this.values.get(tag);
    return value?.type === TYPE.bytes ? value.data.toString('hex') : this.text(tag).toLowerCase();
  }
}

function isText(type: number): boolean {
  return type === TYPE.text || type === TYPE.texts || type === TYPE.translations;
}

/** Undefined if the value does not end within the data. */
function endOfValue(data: Buffer, type: number, offset: number, count: number): number | undefined {
  let end = offset + (isText(type) ? 0 : count * (NUMBER_BYTES[type] ?? 1));
  for (let left = isText(type) ? count : 0; left > 0; left--) {
    end = data.indexOf(0, end) + 1;
    if (end === 0) return undefined;
  }
  return end <= data.length ? end : undefined;
}

function parseRows(rows: Buffer, data: Buffer, name: string): Map<number, Value> {
  const values = new Map<number, Value>();
  let usedBytes = 0;
  for (let at = 0; at < rows.length; at += ROW_BYTES) {
    const [tag, type, offset, count] = [0, 4, 8, 12].map((field) => rows.readUInt32BE(at + field)) as [
      number,
      number,
      number,
      number,
    ];
    const refuse = (what: string): Error =>
      new CorruptArchiveError(rpmBadHeader, `In the ${name}, tag ${tag} ${what}.`);
    if (type > TYPE.translations) throw refuse(`has the unknown type ${type}`);
    if (offset > data.length) throw refuse(`points to byte ${offset}, outside its ${data.length} bytes of data`);
    const end = endOfValue(data, type, offset, count);
    if (end === undefined) throw refuse('runs past the end of its data');
    if (REGION_TAGS.includes(tag)) continue;
    // This also bounds the work: otherwise every row could have all the data searched again.
    usedBytes += end - offset;
    if (usedBytes > data.length) throw refuse('overlaps another');
    if (type !== TYPE.bytes && count > MAX_VALUES)
      throw new CorruptArchiveError(
        archiveMetadataTooLarge,
        `In the ${name}, tag ${tag} has more than ${formatCount(MAX_VALUES)} values.`,
      );
    values.set(tag, { type, count, data: data.subarray(offset, end) });
  }
  return values;
}

export async function takeWithin(stream: ByteStream, length: number, name: string): Promise<Buffer> {
  const bytes = await stream.take(length);
  if (bytes.length < length)
    throw new CorruptArchiveError(archiveTruncated, `The rpm is cut short inside its ${name}.`);
  return bytes;
}

/** The next header of a stream, with the bytes that its digests cover. */
export async function readHeader(stream: ByteStream, name: string): Promise<{ header: RpmHeader; bytes: Buffer[] }> {
  const intro = await takeWithin(stream, INTRO_BYTES, name);
  const [rowCount, dataBytes] = [intro.readUInt32BE(8), intro.readUInt32BE(12)];
  if (intro.toString('hex', 0, 4) !== MAGIC)
    throw new CorruptArchiveError(rpmBadHeader, `The ${name} has no valid magic number.`);
  if (rowCount > MAX_ROWS)
    throw new CorruptArchiveError(
      rpmBadHeader,
      `The ${name} claims ${formatCount(rowCount)} tags; rpm allows ${formatCount(MAX_ROWS)}.`,
    );
  if (dataBytes > MAX_DATA_BYTES)
    throw new CorruptArchiveError(
      archiveMetadataTooLarge,
      `The ${name} claims more than ${formatSize(MAX_DATA_BYTES)} of data.`,
    );
  const rows = await takeWithin(stream, rowCount * ROW_BYTES, name);
  const data = await takeWithin(stream, dataBytes, name);
  return { header: new RpmHeader(parseRows(rows, data, name)), bytes: [intro, rows, data] };
}
