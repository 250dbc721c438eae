import { deflateRawSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { digest, joined } from '../../../scripts/fixtures/files.js';
import { noise } from '../../../test/samples/archives.js';
import { decodeWith, inChunks } from '../../../test/support/reading.js';
import { inflateNatively, inflateSmallNatively } from './native-inflate.js';
import { inflatePortably, inflateSmallPortably } from './portable-inflate.js';

const TEXT = Buffer.from(noise(2 ** 21).toString('hex'));
const PACKED = deflateRawSync(TEXT);

describe.each([
  ['the native handle', inflateNatively, inflateSmallNatively],
  ["Node's public API", inflatePortably, inflateSmallPortably],
])('through %s', (_, inflate, inflateSmall) => {
  test.each([9999, PACKED.length, PACKED.length + 1, 2 ** 23])(
    'a stream in chunks of %d bytes is read to its end and no further',
    async (size) => {
      const input = inChunks(joined(PACKED, 'rest'), size);
      expect(digest(await decodeWith(inflate, input))).toBe(digest(TEXT));
      expect([input.position, String(await input.take(9))]).toEqual([PACKED.length, 'rest']);
    },
  );

  test.each([
    [PACKED.subarray(0, -1), 'The deflate stream is cut short.'],
    [Buffer.from([7]), 'The deflate stream is corrupt: invalid block type.'],
  ])('damage is named, case %#', async (bytes, message) => {
    await expect(decodeWith(inflate, inChunks(bytes, 2 ** 20))).rejects.toThrow(message);
  });

  test('a small stream is inflated in one call, up to a limit', () => {
    const small = deflateRawSync('abc');
    expect(inflateSmall(joined(small, 'rest'), 3)).toEqual({ output: Buffer.from('abc'), consumed: small.length });
    expect([
      inflateSmall(small, 2),
      inflateSmall(small.subarray(0, -2), 3),
      inflateSmall(deflateRawSync('a'), 0),
    ]).toEqual([undefined, undefined, undefined]);
  });
});
