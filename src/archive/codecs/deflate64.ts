import wasmInBase64 from 'zlib-streams/zlib-streams.wasm?base64';
import { KiB } from '../../text/units.js';
import type { ByteStream } from '../byte-stream.js';
import { corruptStream, cutShort } from './failures.js';

/** The library's build of zlib. Its own wrapper is a web stream, which hides where the compressed data ends. */
interface Zlib {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
  inflate9_new(): number;
  inflate9_init_raw(stream: number): number;
  /** Gives zlib's status in the top byte, and the length of the output below it. */
  inflate9_process(stream: number, input: number, length: number, output: number, room: number, flush: number): number;
  inflate9_last_consumed(stream: number): number;
  inflate9_end(stream: number): void;
}

const BUFFER_BYTES = 64 * KiB;
const STATUS = { ok: 0, streamEnd: 1, noProgress: -5 };

const zlib = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(wasmInBase64, 'base64')))
  .exports as unknown as Zlib;

/** Deflate with a window of 64 KiB, which Windows writes for large files. */
export async function* inflate64(input: ByteStream): AsyncGenerator<Buffer> {
  const stream = zlib.inflate9_new();
  const inputAt = zlib.malloc(2 * BUFFER_BYTES);
  const outputAt = inputAt + BUFFER_BYTES;
  try {
    if (inputAt === 0 || zlib.inflate9_init_raw(stream) !== STATUS.ok)
      throw new Error('the Deflate64 decoder has no memory left');
    for (let status = STATUS.ok; status !== STATUS.streamEnd; ) {
      const piece = (await input.peek(1)).subarray(0, BUFFER_BYTES);
      new Uint8Array(zlib.memory.buffer).set(piece, inputAt);
      const result = zlib.inflate9_process(stream, inputAt, piece.length, outputAt, BUFFER_BYTES, 0);
      status = result >> 24;
      if (status === STATUS.noProgress) throw cutShort('Deflate64');
      if (status < 0) throw corruptStream('Deflate64', 'zlib cannot decode it');
      input.skip(zlib.inflate9_last_consumed(stream));
      yield Buffer.from(new Uint8Array(zlib.memory.buffer, outputAt, result & 0xffffff));
    }
  } finally {
    zlib.free(inputAt);
    zlib.inflate9_end(stream);
  }
}
