import type { ByteStream } from '../../byte-stream.js';
import type { DecodeContext } from '../codec.js';
import { corruptStream, cutShort, takeExactly } from '../failures.js';
import { LzmaDecoder } from './decoder.js';
import { Window } from './window.js';

/** Byte offsets in what a zip puts before the stream: a version, the length of the properties, and those. */
const HEADER = { propertiesLength: 2, properties: 4, dictionary: 5, bytes: 9 };
const PROPERTIES_BYTES = 5;
const MAX_LITERAL_BITS = 12;
/** More than one symbol can take. */
const MAX_SYMBOL_BYTES = 32;

/** LZMA as zip method 14 has it. The stream ends at a marker, or at the entry's size. */
export async function* decodeLzmaEntry(
  input: ByteStream,
  { size = Infinity }: DecodeContext = {},
): AsyncGenerator<Buffer> {
  const header = await takeExactly(input, HEADER.bytes, 'LZMA');
  const window = new Window('LZMA');
  const decoder = new LzmaDecoder(window, 'LZMA');
  const { bits } = decoder;
  if (
    header.readUInt16LE(HEADER.propertiesLength) !== PROPERTIES_BYTES ||
    !bits.start(await input.peek(2 * MAX_SYMBOL_BYTES))
  )
    throw corruptStream('LZMA', 'its header is not valid');
  window.reset(Math.min(header.readUInt32LE(HEADER.dictionary), size));
  decoder.setProperties(header.readUInt8(HEADER.properties), MAX_LITERAL_BITS);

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
