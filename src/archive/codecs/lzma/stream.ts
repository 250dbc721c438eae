import type { ByteStream } from '../../byte-stream.js';
import type { DecodeContext } from '../codec.js';
import { corruptStream, cutShort, takeExactly } from '../failures.js';
import { LzmaDecoder } from './decoder.js';
import { Window } from './window.js';

/** Byte offsets in what a zip puts before the stream: a version, the length of the properties, and those. */
const ZIP_HEADER = { propertiesLength: 2, properties: 4, bytes: 9 };
/** A .lzma file starts with the properties and the size, which is all ones where it is unknown. */
const FILE_HEADER = { size: 5, bytes: 13 };
const PROPERTIES_BYTES = 5;
const MAX_LITERAL_BITS = 12;
/** More than one symbol can take. */
const MAX_SYMBOL_BYTES = 32;

/** LZMA as zip method 14 has it. */
export async function* decodeLzmaEntry(
  input: ByteStream,
  { size = Infinity }: DecodeContext = {},
): AsyncGenerator<Buffer> {
  const header = await takeExactly(input, ZIP_HEADER.bytes, 'LZMA');
  if (header.readUInt16LE(ZIP_HEADER.propertiesLength) !== PROPERTIES_BYTES)
    throw corruptStream('LZMA', 'its header is not valid');
  yield* decodeLzma(input, header.subarray(ZIP_HEADER.properties), size);
}

/** The format before xz, which old debs and rpms use. */
export async function* decodeLzmaFile(input: ByteStream): AsyncGenerator<Buffer> {
  const header = await takeExactly(input, FILE_HEADER.bytes, 'LZMA');
  const size = header.readBigInt64LE(FILE_HEADER.size);
  yield* decodeLzma(input, header, size < 0 ? Infinity : Number(size));
}

/** The stream ends at a marker, or at `size`. */
async function* decodeLzma(input: ByteStream, properties: Buffer, size: number): AsyncGenerator<Buffer> {
  const window = new Window('LZMA');
  const decoder = new LzmaDecoder(window, 'LZMA');
  const { bits } = decoder;
  if (!bits.start(await input.peek(2 * MAX_SYMBOL_BYTES))) throw corruptStream('LZMA', 'its header is not valid');
  window.reset(Math.min(properties.readUInt32LE(1), size));
  decoder.setProperties(properties.readUInt8(0), MAX_LITERAL_BITS);

  for (let produced = 0; ; ) {
    input.skip(bits.at);
    bits.input = await input.peek(2 * MAX_SYMBOL_BYTES);
    bits.at = 0;
    const { length } = bits.input;
    const isAtSize = produced === size && length === 0 && decoder.pendingLength === 0 && bits.isFinished;
    if (decoder.hasEndMarker || isAtSize) break;
    const isLastInput = length < 2 * MAX_SYMBOL_BYTES;
    // At the size, there is room for one more byte, so that the marker is read or the excess is seen.
    decoder.decode(window.reserve(Math.max(1, size - produced)), isLastInput ? length : length - MAX_SYMBOL_BYTES);
    if (bits.at > length) throw cutShort('LZMA');
    const output = window.take();
    produced += output.length;
    yield output;
  }
  if (!bits.isFinished) throw corruptStream('LZMA', 'its last bytes are wrong');
}
