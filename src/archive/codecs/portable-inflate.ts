import { createInflateRaw, type InflateRaw, inflateRawSync } from 'node:zlib';
import { causeOf, codeOf } from '../../system/errors.js';
import type { ByteStream } from '../byte-stream.js';
import { CHUNK } from '../source.js';
import type { Inflated } from './codec.js';
import { inflateFailure } from './failures.js';

// Inflating through Node's public API: slower than native-inflate.ts, and right on every version.

export function inflateSmallPortably(input: Buffer, limit: number): Inflated | undefined {
  try {
    const options = { info: true, maxOutputLength: Math.max(limit, 1) };
    const { buffer, engine } = inflateRawSync(input, options) as unknown as { buffer: Buffer; engine: InflateRaw };
    return buffer.length <= limit ? { output: buffer, consumed: engine.bytesWritten } : undefined;
  } catch {
    return undefined;
  }
}

/** Writes input until the deflate stream ends, and gives back what follows it. */
async function feed(zlib: InflateRaw, input: ByteStream): Promise<void> {
  for (let chunk = await input.read(); chunk.length > 0; ) {
    const takenBefore = zlib.bytesWritten;
    const written = new Promise((resolve) => zlib.write(chunk, resolve));
    // Reading and hashing the next chunk overlap with zlib's work on this one.
    const upcoming = await input.read();
    await written;
    const unused = chunk.subarray(zlib.bytesWritten - takenBefore);
    if (unused.length > 0) {
      input.unread(upcoming);
      input.unread(unused);
      return;
    }
    chunk = upcoming;
  }
  zlib.end();
}

export async function* inflatePortably(input: ByteStream): AsyncGenerator<Buffer> {
  const options = { chunkSize: CHUNK, highWaterMark: 2 * CHUNK };
  const zlib = createInflateRaw(options);
  const feeding = feed(zlib, input).catch((problem: Error) => void zlib.destroy(problem));
  try {
    yield* zlib;
    await feeding;
  } catch (problem) {
    const code = codeOf(problem);
    throw code?.startsWith('Z_') ? inflateFailure(code, causeOf(problem)) : problem;
  } finally {
    zlib.destroy();
  }
}
