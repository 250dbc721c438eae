import { crc32 } from 'node:zlib';
import xz from 'xz-decompress';
import { causeOf } from '../../model/errors.js';
import { fault } from '../rules.js';
import type { Source } from '../source.js';
import { Broken } from '../visit.js';
import { type Cursor, corrupt, cutShort } from './decoder.js';

const FOOTER_BYTES = 12;
const PIECE_BYTES = 64 * 1024;
const XZ_EMBEDDED_CODE = { memoryLimit: 4, options: 6, noProgress: 8 };

/**
 * The library does not say how much input it used. Ending a piece at every stream footer
 * makes the end of the last piece that it took the end of the stream.
 */
function nextPiece(source: Source, position: number, end: number): Buffer {
  const lookBehind = Math.min(position, FOOTER_BYTES - 1);
  const bytes = source.read(position - lookBehind, lookBehind + Math.min(PIECE_BYTES, end - position));
  for (let at = bytes.indexOf('YZ', FOOTER_BYTES - 2); at >= 0; at = bytes.indexOf('YZ', at + 1)) {
    if (bytes.readUInt32LE(at - 10) === crc32(bytes.subarray(at - 6, at))) return bytes.subarray(lookBehind, at + 2);
  }
  return bytes.subarray(lookBehind);
}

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
  return code === XZ_EMBEDDED_CODE.noProgress ? cutShort('xz') : corrupt('xz', 'its data or a checksum is wrong');
}

export async function* decodeXz(source: Source, cursor: Cursor, end: number): AsyncGenerator<Buffer> {
  if (cursor.position >= end) throw cutShort('xz');
  const pull = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
    if (cursor.position < end) {
      const piece = nextPiece(source, cursor.position, end);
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
