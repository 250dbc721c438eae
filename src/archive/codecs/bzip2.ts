import bzip2 from '@openpgp/seek-bzip';
import { causeOf } from '../../system/errors.js';
import { KiB, MiB } from '../../text/units.js';
import type { ByteStream } from '../byte-stream.js';
import { CorruptArchiveError } from '../errors.js';
import { compressionBadChecksum, corruptStream, cutShort } from './failures.js';

const PIECE_BYTES = 64 * KiB;
/** More than a packed block can have. The library reads synchronously, so a whole block must be at hand. */
const MAX_BLOCK_BYTES = 3 * MiB;

class Output {
  private full: Buffer[] = [];
  private piece = Buffer.allocUnsafe(PIECE_BYTES);
  private length = 0;

  writeByte(byte: number): void {
    this.piece[this.length++] = byte;
    if (this.length < PIECE_BYTES) return;
    this.full.push(this.piece);
    this.piece = Buffer.allocUnsafe(PIECE_BYTES);
    this.length = 0;
  }

  drain(): Buffer[] {
    const pieces = [...this.full, Buffer.from(this.piece.subarray(0, this.length))];
    this.full = [];
    this.length = 0;
    return pieces;
  }
}

/** Runs a step of the library, and turns its complaint into a fault. */
function explaining<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (problem) {
    throw problem instanceof CorruptArchiveError ? problem : corruptStream('bzip2', causeOf(problem).toLowerCase());
  }
}

/** Decodes a block at a time, which holds at most 46 MB. */
export async function* decodeBzip2(input: ByteStream): AsyncGenerator<Buffer> {
  let held = await input.peek(MAX_BLOCK_BYTES);
  let at = 0;
  const reader = new bzip2.Stream();
  reader.readByte = () => {
    if (at === held.length) throw cutShort('bzip2');
    return held[at++] ?? 0;
  };
  const output = new Output();
  const decoder = explaining(() => new bzip2.Bunzip(reader, output));
  while (explaining(() => decoder._init_block())) {
    explaining(() => decoder._read_bunzip());
    yield* output.drain();
    input.skip(at);
    held = await input.peek(MAX_BLOCK_BYTES);
    at = 0;
  }
  if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC >>> 0)
    throw new CorruptArchiveError(compressionBadChecksum, "The content does not match the bzip2 stream's CRC.");
  input.skip(at);
}
