import { crc32 } from 'node:zlib';
import type { RuleInfo } from '../../faults/rule-info.js';
import { formatSize, MiB } from '../../text/units.js';
import type { Envelope, GzipHeader } from '../archive.js';
import type { ByteStream } from '../byte-stream.js';
import { CorruptArchiveError } from '../errors.js';
import { archiveMetadataTooLarge } from '../rules/metadata-too-large.js';
import { CHUNK } from '../source.js';
import type { DecodeContext } from './codec.js';
import { inflate, inflateSmall } from './deflate.js';
import { compressionBadChecksum, cutShort, takeExactly } from './failures.js';

export const compressionBadHeader: RuleInfo = {
  id: 'compression/bad-header',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'The gzip header is malformed.',
  why: 'gzip and zlib refuse the file before they read any of its content.',
  example: 'The gzip header has reserved flags set.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

/** Byte offsets in the fixed part of the header, and in the trailer. */
const HEADER = { method: 2, flags: 3, mtime: 4, os: 9, bytes: 10 };
const TRAILER = { crc: 0, length: 4, bytes: 8 };
const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
const DEFLATE_METHOD = 8;
export const MAX_TEXT_BYTES: number = MiB;

export function formatCrc(crc: number): string {
  return crc.toString(16).padStart(8, '0');
}

function badHeader(what: string): CorruptArchiveError {
  return new CorruptArchiveError(compressionBadHeader, `The gzip header ${what}.`);
}

/** A name or comment, with the NUL that ends it. */
async function takeText(input: ByteStream): Promise<Buffer> {
  const upcoming = (await input.peek(MAX_TEXT_BYTES)).subarray(0, MAX_TEXT_BYTES);
  const end = upcoming.indexOf(0);
  if (end >= 0) return input.take(end + 1);
  if (upcoming.length < MAX_TEXT_BYTES) throw cutShort('gzip');
  throw new CorruptArchiveError(
    archiveMetadataTooLarge,
    `The gzip name or comment is longer than ${formatSize(MAX_TEXT_BYTES)}.`,
  );
}

async function readHeader(input: ByteStream): Promise<GzipHeader> {
  const fixed = await takeExactly(input, HEADER.bytes, 'gzip');
  const flags = fixed.readUInt8(HEADER.flags);
  const method = fixed.readUInt8(HEADER.method);
  if (method !== DEFLATE_METHOD) throw badHeader(`names method ${method}; only 8 (deflate) exists`);
  if (flags & FLAG.reserved) throw badHeader('has reserved flags set');

  const parts = [fixed];
  if (flags & FLAG.extra) {
    const length = await takeExactly(input, 2, 'gzip');
    parts.push(length, await takeExactly(input, length.readUInt16LE(), 'gzip'));
  }
  if (flags & FLAG.name) parts.push(await takeText(input));
  if (flags & FLAG.comment) parts.push(await takeText(input));
  if (flags & FLAG.headerCrc) {
    const stated = await takeExactly(input, 2, 'gzip');
    if (stated.readUInt16LE() !== (crc32(Buffer.concat(parts)) & 0xffff)) throw badHeader('does not match its own CRC');
    parts.push(stated);
  }
  return {
    bytes: Buffer.concat(parts).toString('latin1'),
    mtime: fixed.readUInt32LE(HEADER.mtime),
    os: fixed.readUInt8(HEADER.os),
    hasName: (flags & FLAG.name) !== 0,
    hasCommentOrExtra: (flags & (FLAG.comment | FLAG.extra)) !== 0,
  };
}

async function inflateMember(input: ByteStream): Promise<AsyncIterable<Buffer> | Buffer[]> {
  const small = inflateSmall(await input.peek(1), CHUNK);
  if (!small) return inflate(input);
  input.skip(small.consumed);
  return [Buffer.from(small.output)];
}

function checkTrailer(trailer: Buffer, crc: number, length: number): void {
  const statedCrc = trailer.readUInt32LE(TRAILER.crc);
  const statedLength = trailer.readUInt32LE(TRAILER.length);
  if (statedCrc !== crc) {
    const message = `The content has CRC-32 ${formatCrc(crc)}, but the gzip trailer says ${formatCrc(statedCrc)}.`;
    throw new CorruptArchiveError(compressionBadChecksum, message);
  }
  if (statedLength !== length % 2 ** 32) {
    const message = `The content has ${length} bytes, but the gzip trailer says ${statedLength}.`;
    throw new CorruptArchiveError(compressionBadChecksum, message);
  }
}

/** One gzip member. Node's gunzip would hide where members end and what follows them. */
export async function* gunzip(input: ByteStream, context: DecodeContext = {}): AsyncGenerator<Buffer> {
  const envelope: Pick<Envelope, 'gzip'> = context.envelope ?? {};
  const header = await readHeader(input);
  envelope.gzip ??= { ...header, members: 0 };
  envelope.gzip.members++;
  let crc = 0;
  let length = 0;
  for await (const chunk of await inflateMember(input)) {
    if (chunk.length > 0) crc = crc32(chunk, crc);
    length += chunk.length;
    yield chunk;
  }
  envelope.gzip.crc = crc;
  checkTrailer(await takeExactly(input, TRAILER.bytes, 'gzip'), crc, length);
}
