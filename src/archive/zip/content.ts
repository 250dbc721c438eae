import { crc32 } from 'node:zlib';
import type { Fault } from '../../model/rule.js';
import { plural } from '../../model/units.js';
import type { Cursor } from '../compression/decoder.js';
import { inflateSmall } from '../compression/deflate.js';
import { formatCrc } from '../compression/gzip.js';
import { decodeAll, loadDecoder } from '../compression/index.js';
import { fault } from '../rules.js';
import { CHUNK, type Source } from '../source.js';
import { Broken } from '../visit.js';
import type { Content } from './record.js';

const METHODS: Record<number, 'stored' | 'deflate' | 'bzip2' | 'zstd' | 'xz'> = {
  0: 'stored',
  8: 'deflate',
  12: 'bzip2',
  20: 'zstd',
  93: 'zstd',
  95: 'xz',
};
const UNSUPPORTED_METHODS: Record<number, string> = {
  1: 'Shrink',
  6: 'Implode',
  9: 'Deflate64',
  14: 'LZMA',
  98: 'PPMd',
};

export function canDecode(method: number): boolean {
  return method in METHODS;
}

export function methodName(method: number): string {
  return METHODS[method] ?? UNSUPPORTED_METHODS[method] ?? `method ${method}`;
}

/** The content of a small and sound entry, valid until the next call. Anything else is left to `streamContent`. */
export function readSmallContent(
  source: Source,
  start: number,
  { method, size, storedSize, crc }: Content,
): Buffer | undefined {
  if (size > CHUNK || storedSize > CHUNK || (method !== 0 && method !== 8)) return undefined;
  const stored = source.read(start, storedSize);
  const inflated = method === 8 ? inflateSmall(stored, size) : { output: stored, consumed: storedSize };
  if (inflated?.consumed !== storedSize || inflated.output.length !== size) return undefined;
  return (size === 0 ? 0 : crc32(inflated.output)) === crc ? inflated.output : undefined;
}

async function* decode(source: Source, cursor: Cursor, end: number, method: number): AsyncGenerator<Buffer> {
  const format = METHODS[method] ?? 'stored';
  // Some writers give an empty entry a method, but no stream.
  if (format === 'stored' || cursor.position === end) {
    for (const chunk of source.chunks(cursor.position, end)) {
      cursor.position += chunk.length;
      yield chunk;
    }
    return;
  }
  const decoder = await loadDecoder(format);
  yield* format === 'deflate' ? decoder(source, cursor, end) : decodeAll(format, decoder, source, cursor, end);
}

/** Decodes an entry of any size, and gives its fault if it has one. */
export async function streamContent(
  source: Source,
  start: number,
  content: Content,
  take: (chunk: Buffer, position: number) => Promise<void> | undefined,
): Promise<Fault | undefined> {
  const cursor = { position: start };
  const end = start + content.storedSize;
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of decode(source, cursor, end, content.method)) {
      size += chunk.length;
      if (size > content.size)
        return fault('zip/bad-content', `The entry unpacks to more than its declared ${plural(content.size, 'byte')}.`);
      if (chunk.length > 0) crc = crc32(chunk, crc);
      await take(chunk, cursor.position);
    }
  } catch (problem) {
    if (!(problem instanceof Broken)) throw problem;
    return problem.fault.rule.class === 'invalid_archive' ? fault('zip/bad-content', problem.message) : problem.fault;
  }
  if (size < content.size)
    return fault('zip/bad-content', `The entry unpacks to ${plural(size, 'byte')}, but declares ${content.size}.`);
  if (cursor.position < end)
    return fault(
      'zip/bad-content',
      `The compressed stream ends ${plural(end - cursor.position, 'byte')} before the entry does.`,
    );
  return crc === content.crc
    ? undefined
    : fault('zip/bad-crc', `The content has CRC-32 ${formatCrc(crc)}, but the headers say ${formatCrc(content.crc)}.`);
}
