import { plural } from '../../model/units.js';
import { flag } from '../rules.js';
import type { Source } from '../source.js';
import type { Reading } from '../visit.js';
import type { Cursor, Decoder } from './decoder.js';
import { inflate } from './deflate.js';
import { gunzip } from './gzip.js';

export type Compression = 'gzip' | 'xz' | 'zstd' | 'bzip2';

const MAGIC: [Compression, RegExp][] = [
  ['gzip', /^1f8b/],
  ['xz', /^fd377a585a00/],
  ['zstd', /^28b52ffd|^5.2a4d18/],
  ['bzip2', /^425a683[1-9]/],
];

export function detectCompression(head: Buffer): Compression | undefined {
  const hex = head.toString('hex', 0, 6);
  return MAGIC.find(([, pattern]) => pattern.test(hex))?.[0];
}

export async function loadDecoder(format: Exclude<Compression, 'gzip'> | 'deflate'): Promise<Decoder> {
  if (format === 'deflate') return inflate;
  if (format === 'xz') return (await import('./xz.js')).decodeXz;
  if (format === 'zstd') return (await import('./zstd.js')).loadZstd();
  return (await import('./bzip2.js')).decodeBzip2;
}

/** Decodes streams of one format for as long as they follow each other. */
export async function* decodeAll(
  format: Compression,
  decoder: Decoder,
  source: Source,
  cursor: Cursor,
  end: number,
): AsyncGenerator<Buffer> {
  do yield* decoder(source, cursor, end);
  while (detectCompression(source.read(cursor.position, Math.min(6, end - cursor.position))) === format);
}

/** The content of a whole compressed file. Only zeros may follow its last stream. */
export async function* decompress(
  format: Compression,
  source: Source,
  cursor: Cursor,
  reading: Reading,
): AsyncGenerator<Buffer> {
  const decoder: Decoder =
    format === 'gzip' ? () => gunzip(source, cursor, reading.envelope) : await loadDecoder(format);
  yield* decodeAll(format, decoder, source, cursor, source.size);
  const left = source.size - cursor.position;
  if (source.isZero(cursor.position, source.size)) reading.envelope.padding = left;
  else
    flag(
      reading,
      'compression/trailing-data',
      `The ${format} stream is followed by ${plural(left, 'byte')} of other data.`,
    );
}
