import { crc32 } from 'node:zlib';
import type { ByteStream } from '../../byte-stream.js';
import { CorruptArchiveError } from '../../errors.js';
import { allZero } from '../../source.js';
import { compressionBadChecksum, corruptStream, takeExactly, unsupportedStream } from '../failures.js';
import { decodeLzma2 } from '../lzma/lzma2.js';
import type { Window } from '../lzma/window.js';
import type { Check } from './checks.js';
import { CRC_BYTES, FieldReader, requireCrc, takePadding } from './fields.js';
import type { Filter } from './filters.js';
import { filterOf } from './filters.js';

const FLAG = { filterCount: 0x03, reserved: 0x3c, packedSize: 0x40, size: 0x80 };
const LZMA2 = 0x21;
const MAX_HEADER_BYTES = 1024;

interface BlockHeader {
  packedSize?: number;
  size?: number;
  /** In the order in which they were applied. */
  filters: Filter[];
  dictionaryBytes: number;
}

/** What the stream's index must say of a block. */
export interface BlockSizes {
  /** With header and check, and without padding. */
  stored: number;
  content: number;
}

function parseHeader(bytes: Buffer): BlockHeader {
  const fields = new FieldReader(bytes);
  const flags = fields.bytes(2).readUInt8(1);
  const packedSize = flags & FLAG.packedSize ? fields.number() : undefined;
  const size = flags & FLAG.size ? fields.number() : undefined;
  const filters = Array.from({ length: flags & FLAG.filterCount }, () =>
    filterOf(fields.number(), fields.bytes(fields.number())),
  );
  const [id, properties] = [fields.number(), fields.bytes(fields.number())];
  if (id !== LZMA2 || properties.length !== 1)
    throw unsupportedStream('xz', `the filter 0x${id.toString(16)} in place of LZMA2`);
  if (flags & FLAG.reserved || !allZero(fields.rest()))
    throw unsupportedStream('xz', 'reserved fields of a block header');
  // The sizes run 4 KiB, 6 KiB, 8 KiB, 12 KiB and so on.
  const step = properties.readUInt8();
  return { packedSize, size, filters, dictionaryBytes: (2 + (step % 2)) * 2 ** (11 + (step >> 1)) };
}

async function takeHeader(input: ByteStream): Promise<BlockHeader> {
  // The first byte counts the header's words, apart from its CRC.
  const bytes = await takeExactly(input, 4 * (await input.peek(1)).readUInt8(), 'xz');
  requireCrc(crc32(bytes), await takeExactly(input, CRC_BYTES, 'xz'), 'a block header');
  return parseHeader(bytes);
}

/** The bytes that the next block takes and gives, where its header says both. `xz -T` writes such blocks. */
export async function peekExtent(
  input: ByteStream,
  checkBytes: number,
): Promise<{ stored: number; content: number } | undefined> {
  const upcoming = await input.peek(MAX_HEADER_BYTES);
  const length = 4 * (upcoming[0] ?? 0);
  try {
    const { packedSize, size } = parseHeader(upcoming.subarray(0, length));
    if (packedSize === undefined || size === undefined) return undefined;
    return { stored: length + CRC_BYTES + 4 * Math.ceil(packedSize / 4) + checkBytes, content: size };
  } catch (problem) {
    // Decoding the block will say what is wrong with it.
    if (problem instanceof CorruptArchiveError) return undefined;
    throw problem;
  }
}

export async function* decodeBlock(
  input: ByteStream,
  window: Window,
  check: Check,
): AsyncGenerator<Buffer, BlockSizes> {
  const start = input.position;
  const header = await takeHeader(input);
  const dataStart = input.position;
  window.reset(header.dictionaryBytes);
  const chunks = header.filters.reduceRight<AsyncIterable<Buffer>>(
    (inner, filter) => filter(inner),
    decodeLzma2(input, window),
  );
  let size = 0;
  for await (const chunk of chunks) {
    check.update(chunk);
    size += chunk.length;
    yield chunk;
  }
  const dataEnd = input.position;
  const packedSize = dataEnd - dataStart;
  if ((header.size ?? size) !== size || (header.packedSize ?? packedSize) !== packedSize)
    throw corruptStream('xz', 'a block does not match the sizes in its header');
  await takePadding(input, start);
  const digest = check.digest();
  if (!digest.equals(await takeExactly(input, digest.length, 'xz')))
    throw new CorruptArchiveError(compressionBadChecksum, 'The content does not match the xz checksum.');
  return { stored: dataEnd - start + digest.length, content: size };
}
