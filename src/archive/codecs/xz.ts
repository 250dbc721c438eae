import xz from 'xz-decompress';
import { causeOf } from '../../system/errors.js';
import type { ByteStream } from '../byte-stream.js';
import { CorruptArchiveError } from '../errors.js';
import { isReadFailure } from '../rules/unreadable.js';
import { compressionUnsupported, compressionWindowTooLarge, corruptStream, cutShort } from './failures.js';

const XZ_EMBEDDED_CODE = { memoryLimit: 4, options: 6, noProgress: 8 };

function explain(problem: unknown): CorruptArchiveError {
  const code = Number(/error code (\d+)/.exec(causeOf(problem))?.[1]);
  if (code === XZ_EMBEDDED_CODE.memoryLimit)
    return new CorruptArchiveError(compressionWindowTooLarge, 'The xz dictionary is larger than 64 MiB.');
  if (code === XZ_EMBEDDED_CODE.options) {
    return new CorruptArchiveError(
      compressionUnsupported,
      'The xz stream uses a SHA-256 check or a filter besides LZMA2, such as BCJ or delta.',
    );
  }
  return code === XZ_EMBEDDED_CODE.noProgress
    ? cutShort('xz')
    : corruptStream('xz', 'its data or a checksum is wrong, or other data follows it');
}

/** Reads all of its input: the library itself joins streams and skips the padding between them. */
export async function* decodeXz(input: ByteStream): AsyncGenerator<Buffer> {
  if ((await input.peek(1)).length === 0) throw cutShort('xz');
  let pulling: Promise<Buffer> | undefined;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    pulling = input.read();
    const piece = await pulling;
    if (piece.length > 0) controller.enqueue(piece);
    else controller.close();
  };
  const reader = new xz.XzReadableStream(new ReadableStream<Uint8Array>({ pull }, { highWaterMark: 0 })).getReader();
  let isAbandoned = true;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    }
    isAbandoned = false;
  } catch (problem) {
    isAbandoned = false;
    throw isReadFailure(problem) ? problem : explain(problem);
  } finally {
    if (isAbandoned) {
      // The decoder reads one step ahead, and must not be freed in the middle of that step.
      await new Promise(setImmediate);
      await pulling?.catch(() => undefined);
      await new Promise(setImmediate);
      await reader.cancel().catch(() => undefined);
    }
  }
}
