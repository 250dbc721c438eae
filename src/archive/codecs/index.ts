import { ZIP_METHOD } from '../entry.js';
import type { Codec } from './codec.js';
import { inflate } from './deflate.js';
import { gunzip } from './gzip.js';

export const MAGIC_BYTES = 6;

export const ZSTD: Codec = {
  id: 'zstd',
  suffix: 'zst',
  // A stream may also start with a skippable frame.
  magic: /^28b52ffd|^5.2a4d18/,
  zipMethods: [20, 93],
  load: async () =>
    (await import('./zstd/native.js')).findNativeZstd() ?? (await import('./zstd/portable.js')).loadZstd(),
};

export const OLD_LZMA: Codec = {
  id: 'lzma',
  suffix: 'lzma',
  // It has no magic number. These are the properties that every preset writes.
  magic: /^5d0000/,
  load: async () => (await import('./lzma/stream.js')).decodeLzmaFile,
};

export const CODECS: readonly Codec[] = [
  { id: 'gzip', suffix: 'gz', magic: /^1f8b/, load: async () => gunzip },
  { id: 'deflate', zipMethods: [ZIP_METHOD.deflate], load: async () => inflate },
  {
    id: 'xz',
    suffix: 'xz',
    magic: /^fd377a585a00/,
    zipMethods: [95],
    load: async () => (await import('./xz/stream.js')).decodeXz,
  },
  { id: 'LZMA', zipMethods: [14], load: async () => (await import('./lzma/stream.js')).decodeLzmaEntry },
  OLD_LZMA,
  { id: 'Deflate64', zipMethods: [9], load: async () => (await import('./deflate64.js')).inflate64 },
  ZSTD,
  {
    id: 'bzip2',
    suffix: 'bz2',
    magic: /^425a683[1-9]/,
    zipMethods: [12],
    load: async () => (await import('./bzip2/stream.js')).decodeBzip2,
  },
];

export function detectCodec(head: Buffer): Codec | undefined {
  const hex = head.toString('hex', 0, MAGIC_BYTES);
  return CODECS.find(({ magic }) => magic?.test(hex));
}
