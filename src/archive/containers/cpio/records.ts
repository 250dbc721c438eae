import { plural } from '../../../text/units.js';
import type { ByteStream } from '../../byte-stream.js';
import { CorruptArchiveError } from '../../errors.js';
import { archiveTruncated } from '../../rules/truncated.js';
import { cpioBadHeader } from './rules.js';

// The "newc" form of cpio, and the stripped form that rpm writes for large files.

const MAGIC_BYTES = 6;
const FIELD_BYTES = 8;
const FIELD_COUNT = 13;
const FIELD = { size: 6, nameBytes: 11 };
const TRAILER = 'TRAILER!!!';
/** What rpm allows, and more than any system does. */
const MAX_NAME_BYTES = 4096;

/** The header of one entry. A stripped one has only the file's place in the rpm's own list. */
export type CpioRecord = { name: string; size: number } | { fileIndex: number };

function badHeader(offset: number, what: string): CorruptArchiveError {
  return new CorruptArchiveError(cpioBadHeader, `The cpio header at byte ${offset} of the payload ${what}.`);
}

export async function takeFromPayload(content: ByteStream, length: number): Promise<Buffer> {
  const bytes = length === 0 ? Buffer.alloc(0) : await content.take(length);
  if (bytes.length < length)
    throw new CorruptArchiveError(
      archiveTruncated,
      `The payload is cut short at byte ${content.position}, before its end marker.`,
    );
  return bytes;
}

/** Headers and content each start at a multiple of four. */
async function align(content: ByteStream): Promise<void> {
  await takeFromPayload(content, -content.position & 3);
}

async function takeFields(content: ByteStream, count: number, offset: number): Promise<(index: number) => number> {
  const digits = (await takeFromPayload(content, count * FIELD_BYTES)).toString('latin1');
  if (/[^\da-f]/i.test(digits)) throw badHeader(offset, 'has a field that is no hexadecimal number');
  return (index) => Number.parseInt(digits.slice(index * FIELD_BYTES, (index + 1) * FIELD_BYTES), 16);
}

/** Reads the next header, and leaves the stream at that entry's content. Undefined at the end marker. */
export async function readRecord(content: ByteStream): Promise<CpioRecord | undefined> {
  await align(content);
  const offset = content.position;
  const magic = (await takeFromPayload(content, MAGIC_BYTES)).toString('latin1');
  if (magic === '07070X') {
    const field = await takeFields(content, 1, offset);
    await align(content);
    return { fileIndex: field(0) };
  }
  if (magic !== '070701' && magic !== '070702') throw badHeader(offset, 'has no valid magic number');
  const field = await takeFields(content, FIELD_COUNT, offset);
  const nameBytes = field(FIELD.nameBytes);
  if (nameBytes === 0 || nameBytes > MAX_NAME_BYTES)
    throw badHeader(offset, `gives its name ${plural(nameBytes, 'byte')}`);
  const name = (await takeFromPayload(content, nameBytes)).toString('utf8', 0, nameBytes - 1);
  if (name === TRAILER) return undefined;
  await align(content);
  return { name, size: field(FIELD.size) };
}
