import { createInflateRaw, type InflateRaw, inflateRawSync } from 'node:zlib';
import { causeOf, codeOf } from '../../model/errors.js';
import { CHUNK, type Source } from '../source.js';
import { type Cursor, type Inflated, inflateFailure } from './decoder.js';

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

export async function* inflatePortably(source: Source, cursor: Cursor, end: number): AsyncGenerator<Buffer> {
  const start = cursor.position;
  const options = { chunkSize: CHUNK, highWaterMark: 2 * CHUNK };
  const stream = createInflateRaw(options);
  let fedTo = start;
  let pending = 0;
  let readFailure: unknown;

  const feed = (): void => {
    try {
      // Two writes are kept queued, so that zlib never waits for a read or for the hash.
      for (; pending < 2 && fedTo < end; pending++) {
        const chunk = source.readSome(fedTo, end);
        const chunkEnd = fedTo + chunk.length;
        fedTo = chunkEnd;
        stream.write(chunk, (failure) => {
          pending--;
          cursor.position = Math.max(cursor.position, start + stream.bytesWritten);
          // Input left over means that the deflate stream has ended.
          if (!failure && !stream.destroyed && start + stream.bytesWritten >= chunkEnd) feed();
        });
      }
      if (fedTo >= end && !stream.writableEnded) stream.end();
    } catch (problem) {
      readFailure = problem;
      stream.destroy();
    }
  };

  try {
    feed();
    yield* stream;
  } catch (problem) {
    if (readFailure) throw readFailure;
    throw inflateFailure(codeOf(problem), causeOf(problem));
  } finally {
    stream.destroy();
  }
  cursor.position = start + stream.bytesWritten;
}
