import { crc32 } from 'node:zlib';
import { formatSize, MiB } from '../../model/units.js';
import type { Envelope, GzipHeader } from '../entry.js';
import { fault } from '../rules.js';
import { CHUNK, type Source } from '../source.js';
import { Broken } from '../visit.js';
import { type Cursor, cutShort } from './decoder.js';
import { inflate, inflateSmall } from './deflate.js';

const FLAG = { headerCrc: 2, extra: 4, name: 8, comment: 16, reserved: 0xe0 };
const MAX_TEXT_BYTES = MiB;

export function formatCrc(crc: number): string {
  return crc.toString(16).padStart(8, '0');
}

function take(source: Source, cursor: Cursor, length: number): Buffer {
  const bytes = source.read(cursor.position, length);
  if (bytes.length < length) throw cutShort('gzip');
  cursor.position += length;
  return bytes;
}

function skipText(source: Source, cursor: Cursor): void {
  const limit = cursor.position + MAX_TEXT_BYTES;
  for (const chunk of source.chunks(cursor.position, limit)) {
    const end = chunk.indexOf(0);
    cursor.position += end < 0 ? chunk.length : end + 1;
    if (end >= 0) return;
  }
  if (cursor.position < limit) throw cutShort('gzip');
  throw new Broken(
    fault('archive/metadata-too-large', `The gzip name or comment is longer than ${formatSize(MAX_TEXT_BYTES)}.`),
  );
}

function readHeader(source: Source, cursor: Cursor): GzipHeader {
  const bad = (what: string): Broken => new Broken(fault('compression/bad-header', `The gzip header ${what}.`));
  const start = cursor.position;
  const fixed = Buffer.from(take(source, cursor, 10));
  const flags = fixed.readUInt8(3);
  if (fixed[2] !== 8) throw bad(`names method ${fixed[2]}; only 8 (deflate) exists`);
  if (flags & FLAG.reserved) throw bad('has reserved flags set');
  if (flags & FLAG.extra) take(source, cursor, take(source, cursor, 2).readUInt16LE());
  if (flags & FLAG.name) skipText(source, cursor);
  if (flags & FLAG.comment) skipText(source, cursor);
  if (flags & FLAG.headerCrc) {
    const actual = crc32(source.read(start, cursor.position - start)) & 0xffff;
    if (take(source, cursor, 2).readUInt16LE() !== actual) throw bad('does not match its own CRC');
  }
  return {
    bytes: source.read(start, cursor.position - start).toString('latin1'),
    mtime: fixed.readUInt32LE(4),
    os: fixed.readUInt8(9),
    hasName: (flags & FLAG.name) !== 0,
    hasCommentOrExtra: (flags & (FLAG.comment | FLAG.extra)) !== 0,
  };
}

function inflateMember(source: Source, cursor: Cursor): AsyncIterable<Buffer> | Iterable<Buffer> {
  const small = inflateSmall(source.readSome(cursor.position, source.size), CHUNK);
  if (!small) return inflate(source, cursor, source.size);
  cursor.position += small.consumed;
  return [Buffer.from(small.output)];
}

/** One gzip member. Node's gunzip would hide where members end and what follows them. */
export async function* gunzip(source: Source, cursor: Cursor, envelope: Envelope): AsyncGenerator<Buffer> {
  const header = readHeader(source, cursor);
  envelope.gzip ??= { ...header, members: 0 };
  envelope.gzip.members++;
  let crc = 0;
  let length = 0;
  for await (const chunk of inflateMember(source, cursor)) {
    if (chunk.length > 0) crc = crc32(chunk, crc);
    length += chunk.length;
    yield chunk;
  }
  envelope.gzip.crc = crc;
  const trailer = take(source, cursor, 8);
  const [statedCrc, statedLength] = [trailer.readUInt32LE(0), trailer.readUInt32LE(4)];
  if (statedCrc !== crc) {
    throw new Broken(
      fault(
        'compression/bad-checksum',
        `The content has CRC-32 ${formatCrc(crc)}, but the gzip trailer says ${formatCrc(statedCrc)}.`,
      ),
    );
  }
  if (statedLength !== length % 2 ** 32) {
    throw new Broken(
      fault('compression/bad-checksum', `The content has ${length} bytes, but the gzip trailer says ${statedLength}.`),
    );
  }
}
