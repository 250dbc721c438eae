import { MiB } from '../../../text/units.js';
import type { ByteStream } from '../../byte-stream.js';
import { CorruptArchiveError } from '../../errors.js';
import { BlockHelpers, inChunks } from '../block-helpers.js';
import type { DecodeContext } from '../codec.js';
import { compressionBadChecksum, corruptStream, takeExactly } from '../failures.js';
import { BitReader } from './bits.js';
import type { BlockDetails } from './block.js';
import { BlockDecoder } from './block.js';
import { BLOCK_MAGIC, LookAhead } from './look-ahead.js';

const HEADER = /^BZh[1-9]/;
const HEADER_BYTES = 4;
const END_MAGIC = 0x177245385090;
/** More than a packed block can have. */
const MAX_BLOCK_BYTES = 3 * MiB;
/** With less input than this ahead, threads would not repay their start. */
const WORTH_THREADS = MiB;

let idle: BlockDecoder | undefined;

/** Reads the streams that follow each other, so that helpers can look across them: pbzip2 writes one for each block. */
class StreamReader {
  /** Within the input's next byte. */
  private bit = 0;

  constructor(
    private readonly input: ByteStream,
    private readonly decoder: BlockDecoder,
    private readonly ahead: LookAhead | undefined,
  ) {}

  async *read(): AsyncGenerator<Buffer> {
    const { input } = this;
    const header = (await takeExactly(input, HEADER_BYTES, 'bzip2')).toString('latin1');
    if (!HEADER.test(header)) throw corruptStream('bzip2', 'it does not start as bzip2 does');
    for (let crc = 0; ; ) {
      const bits = new BitReader(await input.peek(MAX_BLOCK_BYTES), this.bit);
      const magic = bits.read(24) * 2 ** 24 + bits.read(24);
      if (magic === END_MAGIC) return this.finish(bits, crc);
      if (magic !== BLOCK_MAGIC) throw bits.corrupt('a block has no valid start');
      const details = yield* this.readBlock(bits, 100_000 * Number(header.at(-1)));
      crc = (((crc << 1) | (crc >>> 31)) ^ details.crc) >>> 0;
      input.skip(details.endBit >> 3);
      this.bit = details.endBit & 7;
    }
  }

  private async *readBlock(bits: BitReader, maxLength: number): AsyncGenerator<Buffer, BlockDetails> {
    const { ahead, input, decoder } = this;
    const helped = await ahead?.take(8 * input.position + this.bit, bits.input);
    const { output, ...details } = helped ?? decoder.decode(bits.input, bits.position);
    if (details.length > maxLength) throw bits.corrupt('a block is too long');
    yield* inChunks(output);
    return details;
  }

  private finish(bits: BitReader, crc: number): void {
    const stated = bits.readUint32();
    bits.requireInput();
    if (stated !== crc)
      throw new CorruptArchiveError(compressionBadChecksum, "The content does not match the bzip2 stream's CRC.");
    this.input.skip(Math.ceil(bits.position / 8));
    this.bit = 0;
  }
}

export async function* decodeBzip2(input: ByteStream, { threads = 1 }: DecodeContext = {}): AsyncGenerator<Buffer> {
  const isShared = threads > 1 && (await input.peek(WORTH_THREADS)).length >= WORTH_THREADS;
  const ahead = isShared ? new LookAhead(await BlockHelpers.start(threads)) : undefined;
  const decoder = idle ?? new BlockDecoder();
  idle = undefined;
  try {
    const reader = new StreamReader(input, decoder, ahead);
    do yield* reader.read();
    while (HEADER.test((await input.peek(HEADER_BYTES)).toString('latin1', 0, HEADER_BYTES)));
  } finally {
    idle = decoder;
    await ahead?.helpers.stop();
  }
}
