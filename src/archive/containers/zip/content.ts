import { crc32 } from 'node:zlib';
import { type Fault, faultOf } from '../../../faults/fault.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { plural } from '../../../text/units.js';
import type { ByteStream } from '../../byte-stream.js';
import { decodeAll } from '../../codecs/decompress.js';
import { inflateSmall } from '../../codecs/deflate.js';
import { formatCrc } from '../../codecs/gzip.js';
import { CODECS } from '../../codecs/index.js';
import { isStoredOrDeflated, ZIP_METHOD } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import { CHUNK, type Source } from '../../source.js';
import type { Content } from './record.js';

export const zipBadContent: RuleInfo = {
  id: 'zip/bad-content',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: "An entry's data does not decode to its declared size.",
  why: 'Unpackers fail on the entry, or write more or less than the directory promises.',
  example: 'a: The entry unpacks to more than its declared 98 bytes.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export const zipBadCrc: RuleInfo = {
  id: 'zip/bad-crc',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: "An entry's content does not match its CRC-32.",
  why: 'The bytes changed after they were packed, and unpackers refuse them.',
  example: 'a.txt: The content has CRC-32 363a3020, but the headers say 00000001.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

const CODEC_OF_METHOD = new Map(CODECS.flatMap((codec) => (codec.zipMethods ?? []).map((method) => [method, codec])));

/** `position` is how far the file has been read. */
export type TakeContent = (chunk: Buffer, position: number) => Promise<void> | undefined;

export function canDecode(method: number): boolean {
  return method === ZIP_METHOD.stored || CODEC_OF_METHOD.has(method);
}

/** The content of a small and sound entry, valid until the next call. Anything else is left to `streamContent`. */
export function readSmallContent(source: Source, start: number, content: Content): Buffer | undefined {
  const { method, size, storedSize, crc } = content;
  if (size > CHUNK || storedSize > CHUNK || !isStoredOrDeflated(content)) return undefined;
  const stored = source.read(start, storedSize);
  const inflated =
    method === ZIP_METHOD.deflate ? inflateSmall(stored, size) : { output: stored, consumed: storedSize };
  if (inflated?.consumed !== storedSize || inflated.output.length !== size) return undefined;
  const actualCrc = size === 0 ? 0 : crc32(inflated.output);
  return actualCrc === crc ? inflated.output : undefined;
}

function decode(stored: ByteStream, content: Content): AsyncIterable<Buffer> {
  const codec = CODEC_OF_METHOD.get(content.method);
  // Some writers give an empty entry a method, but no stream.
  if (!codec || content.storedSize === 0) return stored;
  return decodeAll(codec, stored, { size: content.size });
}

/** Decodes an entry of any size, and gives its fault if it has one. */
export async function streamContent(
  source: Source,
  start: number,
  content: Content,
  take?: TakeContent,
): Promise<Fault | undefined> {
  const end = start + content.storedSize;
  const stored = source.stream(start, end);
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of decode(stored, content)) {
      size += chunk.length;
      if (size > content.size)
        return faultOf(zipBadContent, `The entry unpacks to more than its declared ${plural(content.size, 'byte')}.`);
      crc = crc32(chunk, crc);
      await take?.(chunk, stored.position);
    }
  } catch (problem) {
    if (!(problem instanceof CorruptArchiveError)) throw problem;
    return problem.fault.rule.class === 'invalid_archive' ? faultOf(zipBadContent, problem.message) : problem.fault;
  }
  if (size < content.size)
    return faultOf(zipBadContent, `The entry unpacks to ${plural(size, 'byte')}, but declares ${content.size}.`);
  if (stored.position < end)
    return faultOf(
      zipBadContent,
      `The compressed stream ends ${plural(end - stored.position, 'byte')} before the entry does.`,
    );
  if (crc !== content.crc)
    return faultOf(
      zipBadCrc,
      `The content has CRC-32 ${formatCrc(crc)}, but the headers say ${formatCrc(content.crc)}.`,
    );
  return undefined;
}
