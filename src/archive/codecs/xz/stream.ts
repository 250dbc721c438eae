import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { ByteStream } from '../../byte-stream.js';
import { allZero } from '../../source.js';
import type { DecodeContext } from '../codec.js';
import { corruptStream, cutShort, takeExactly, unsupportedStream } from '../failures.js';
import { Window } from '../lzma/window.js';
import type { BlockSizes } from './block.js';
import { decodeBlock, peekExtent } from './block.js';
import { CHECKS } from './checks.js';
import { CRC_BYTES, FieldReader, requireCrc, takePadding } from './fields.js';
import { decodeOnThreads, fitsInMemory, WORTH_THREADS } from './shared-blocks.js';

// The .xz container, as the Tukaani project specifies it. The libraries on npm each lack a filter, a check or large
// dictionaries, or give wrong bytes.

/** Byte offsets in what opens and what closes a stream. */
const HEADER = { flags: 6, crc: 8, bytes: 12 };
const FOOTER = { indexWords: 4, flags: 8, magic: 10, bytes: 12 };
const MAGIC = Buffer.from('fd377a585a00', 'hex');
/** In place of a block header's length. */
const INDEX_MARK = 0;
const MAX_RECORD_BYTES = 18;

/** A count and a hash of the sizes of blocks: a list could fill the memory. */
class BlockList {
  count = 0;
  contentBytes = 0;
  private readonly hash = createHash('sha256');

  add({ stored, content }: BlockSizes): void {
    this.count++;
    this.contentBytes += content;
    this.hash.update(`${stored} ${content}\n`);
  }

  equals(other: BlockList): boolean {
    return this.hash.digest().equals(other.hash.digest());
  }
}

async function checkIndex(input: ByteStream, blocks: BlockList): Promise<void> {
  const start = input.position;
  let crc = 0;
  const takeTwoNumbers = async (): Promise<[number, number]> => {
    const upcoming = await input.peek(MAX_RECORD_BYTES);
    // In a whole stream, a CRC and the footer follow each record.
    if (upcoming.length < MAX_RECORD_BYTES) throw cutShort('xz');
    const fields = new FieldReader(upcoming);
    const numbers: [number, number] = [fields.number(), fields.number()];
    crc = crc32(await input.take(fields.at), crc);
    return numbers;
  };
  const [, count] = await takeTwoNumbers();
  const listed = new BlockList();
  while (count === blocks.count && listed.count < count) {
    const [stored, content] = await takeTwoNumbers();
    listed.add({ stored, content });
  }
  if (count !== blocks.count || !listed.equals(blocks))
    throw corruptStream('xz', 'its index does not match its blocks');
  const padding = await takePadding(input, start);
  requireCrc(padding.length > 0 ? crc32(padding, crc) : crc, await takeExactly(input, CRC_BYTES, 'xz'), 'its index');
}

function checkFooter(footer: Buffer, flags: Buffer, indexBytes: number): void {
  requireCrc(crc32(footer.subarray(CRC_BYTES, FOOTER.magic)), footer, 'its footer');
  const matches =
    4 * (footer.readUInt32LE(FOOTER.indexWords) + 1) === indexBytes &&
    flags.equals(footer.subarray(FOOTER.flags, FOOTER.magic)) &&
    footer.toString('latin1', FOOTER.magic) === 'YZ';
  if (!matches) throw corruptStream('xz', 'its footer does not match the stream');
}

/** Words of zeros may follow a stream, and then only another stream. */
async function skipStreamPadding(input: ByteStream): Promise<void> {
  for (;;) {
    const upcoming = await input.peek(MAGIC.length);
    if (upcoming.length === 0 || MAGIC.equals(upcoming.subarray(0, MAGIC.length))) return;
    const firstData = allZero(upcoming) ? upcoming.length : upcoming.findIndex((byte) => byte !== 0);
    if (firstData < 4) throw corruptStream('xz', 'other data follows it');
    input.skip(firstData - (firstData % 4));
  }
}

async function* decodeBlocks(input: ByteStream, checkId: number, threads: number): AsyncGenerator<Buffer, BlockList> {
  const newCheck = CHECKS[checkId];
  if (!newCheck) throw unsupportedStream('xz', `the check ${checkId}`);
  const checkBytes = newCheck().digest().length;
  const window = new Window('xz');
  const blocks = new BlockList();
  let mayShare = threads > 1;
  while (((await input.peek(1))[0] ?? INDEX_MARK) !== INDEX_MARK) {
    const extent = mayShare ? await peekExtent(input, checkBytes) : undefined;
    if (extent && fitsInMemory(extent) && blocks.contentBytes + extent.content >= WORTH_THREADS) {
      mayShare = false;
      yield* decodeOnThreads(input, checkId, checkBytes, threads, (sizes) => blocks.add(sizes));
    } else blocks.add(yield* decodeBlock(input, window, newCheck()));
  }
  return blocks;
}

export async function* decodeXz(input: ByteStream, { threads = 1 }: DecodeContext = {}): AsyncGenerator<Buffer> {
  const header = await takeExactly(input, HEADER.bytes, 'xz');
  if (!MAGIC.equals(header.subarray(0, HEADER.flags))) throw corruptStream('xz', 'it does not start as xz does');
  const flags = header.subarray(HEADER.flags, HEADER.crc);
  requireCrc(crc32(flags), header.subarray(HEADER.crc), 'its header');
  const blocks = yield* decodeBlocks(input, flags.readUInt16BE(), threads);
  const indexStart = input.position;
  await checkIndex(input, blocks);
  const indexBytes = input.position - indexStart;
  checkFooter(await takeExactly(input, FOOTER.bytes, 'xz'), flags, indexBytes);
  await skipStreamPadding(input);
}
