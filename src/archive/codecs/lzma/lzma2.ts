import type { ByteStream } from '../../byte-stream.js';
import type { CorruptArchiveError } from '../../errors.js';
import { borrowExactly, corruptStream, takeExactly } from '../failures.js';
import { LzmaDecoder } from './decoder.js';
import type { Window } from './window.js';

/** The first byte of a chunk. A compressed one resets more, the higher it is, and holds the top bits of its size. */
const CONTROL = {
  end: 0,
  storedAfterReset: 1,
  stored: 2,
  compressed: 0x80,
  resetsState: 0xa0,
  setsProperties: 0xc0,
  resetsWindow: 0xe0,
  sizeBits: 0x1f,
};
const MAX_LITERAL_BITS = 4;

function corrupt(cause: string): CorruptArchiveError {
  return corruptStream('xz', cause);
}

/** Sizes are stored less one. */
async function takeSize(input: ByteStream): Promise<number> {
  return (await takeExactly(input, 2, 'xz')).readUInt16BE() + 1;
}

function* storedChunk(window: Window, data: Buffer): Generator<Buffer> {
  for (let at = 0; at < data.length; ) {
    const end = window.reserve(data.length - at);
    at += data.copy(window.bytes, window.position, at, at + end - window.position);
    window.position = end;
    yield window.take();
  }
}

function* compressedChunk(window: Window, decoder: LzmaDecoder, data: Buffer, size: number): Generator<Buffer> {
  const { bits } = decoder;
  if (!bits.start(data)) throw corrupt('a chunk has no valid start');
  for (let left = size; left > 0; ) {
    decoder.decode(window.reserve(left), data.length);
    if (decoder.hasEndMarker || bits.at > data.length) throw corrupt('a chunk ends early');
    const output = window.take();
    left -= output.length;
    yield output;
  }
  if (decoder.pendingLength > 0 || bits.at < data.length || !bits.isFinished)
    throw corrupt('a chunk does not match its sizes');
}

/** LZMA2: chunks that are each stored or compressed with LZMA, up to a zero byte. */
export async function* decodeLzma2(input: ByteStream, window: Window): AsyncGenerator<Buffer> {
  const decoder = new LzmaDecoder(window, 'xz');
  let hasProperties = false;
  for (let isFirst = true; ; isFirst = false) {
    const control = (await takeExactly(input, 1, 'xz')).readUInt8();
    if (control === CONTROL.end) return;
    if (control === CONTROL.storedAfterReset || control >= CONTROL.resetsWindow) {
      window.reset();
      hasProperties = false;
    } else if (isFirst) throw corrupt('its first chunk does not reset the dictionary');

    if (control <= CONTROL.stored) {
      yield* storedChunk(window, await borrowExactly(input, await takeSize(input), 'xz'));
      continue;
    }
    if (control < CONTROL.compressed) throw corrupt('a chunk is of no known kind');
    const size = ((control & CONTROL.sizeBits) << 16) + (await takeSize(input));
    const packedSize = await takeSize(input);
    if (control >= CONTROL.setsProperties) {
      decoder.setProperties((await takeExactly(input, 1, 'xz')).readUInt8(), MAX_LITERAL_BITS);
      hasProperties = true;
    } else if (!hasProperties) throw corrupt('a chunk lacks its properties');
    else if (control >= CONTROL.resetsState) decoder.resetState();
    yield* compressedChunk(window, decoder, await borrowExactly(input, packedSize, 'xz'), size);
  }
}
