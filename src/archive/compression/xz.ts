import xz from 'xz-decompress';
import { causeOf } from '../../model/errors.js';
import { fault } from '../rules.js';
import type { Source } from '../source.js';
import { Broken } from '../visit.js';
import { type Cursor, corrupt, cutShort } from './decoder.js';

const XZ_EMBEDDED_CODE = { memoryLimit: 4, options: 6, noProgress: 8 };

function explain(problem: unknown): Broken {
  const code = Number(/error code (\d+)/.exec(causeOf(problem))?.[1]);
  if (code === XZ_EMBEDDED_CODE.memoryLimit)
    return new Broken(fault('compression/window-too-large', 'The xz dictionary is larger than 64 MiB.'));
  if (code === XZ_EMBEDDED_CODE.options) {
    return new Broken(
      fault(
        'compression/unsupported',
        'The xz stream uses a SHA-256 check or a filter besides LZMA2, such as BCJ or delta.',
      ),
    );
  }
  return code === XZ_EMBEDDED_CODE.noProgress
    ? cutShort('xz')
    : corrupt('xz', 'its data or a checksum is wrong, or other data follows it');
}

/** Reads to `end`: the library itself joins streams and skips the padding between them. */
export async function* decodeXz(source: Source, cursor: Cursor, end: number): AsyncGenerator<Buffer> {
  if (cursor.position >= end) throw cutShort('xz');
  const pull = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
    if (cursor.position < end) {
      const piece = source.readSome(cursor.position, end);
      cursor.position += piece.length;
      controller.enqueue(piece);
    } else controller.close();
  };
  const input = new ReadableStream<Uint8Array>({ pull }, { highWaterMark: 0 });
  const reader = new xz.XzReadableStream(input).getReader();
  let isAbandoned = true;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    }
    isAbandoned = false;
  } catch (problem) {
    isAbandoned = false;
    throw explain(problem);
  } finally {
    if (isAbandoned) {
      // The decoder reads one step ahead, and must not be freed in the middle of that step.
      await new Promise(setImmediate);
      await reader.cancel().catch(() => undefined);
    }
  }
}
