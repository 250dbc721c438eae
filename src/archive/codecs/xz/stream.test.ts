import { spawnSync } from 'node:child_process';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { xz } from '../../../../scripts/fixtures/compressors.js';
import { digest, joined, patched } from '../../../../scripts/fixtures/files.js';
import { codeLike, noise } from '../../../../test/samples/archives.js';
import { decodeWith, inChunks } from '../../../../test/support/reading.js';
import { hasTool, runTool } from '../../../../test/support/tools.js';
import { CorruptArchiveError } from '../../errors.js';
import { decodeXz } from './stream.js';

const decode = (bytes, size = 2 ** 20) => decodeWith(decodeXz, inChunks(bytes, size));
const TEXT = 'abcabcabd, abcabcabd; abcabcabd!';
/** `xz --delta=dist=2 --lzma2=dict=4096` of the text. */
const SAMPLE = Buffer.from(
  'fd377a585a000004e6d6b44602010301012101004df2aca2e0001f00165d0030987c4fe8bbc529ef8f533e8178a9c6da4508842000000000675ddeaed97b7ae40001322092c198f61fb6f37d010000000004595a',
  'hex',
);

test('a stream is decoded from chunks of any size', async () => {
  expect([String(await decode(SAMPLE)), String(await decode(joined(SAMPLE, Buffer.alloc(8)), 1))]).toEqual([
    TEXT,
    TEXT,
  ]);
});

test('every cut and every flipped bit is refused', async () => {
  for (let at = 0; at < SAMPLE.length; at++) {
    await expect(decode(SAMPLE.subarray(0, at)), `cut at ${at}`).rejects.toThrow('The xz stream is cut short.');
    for (let bit = 0; bit < 8; bit++) {
      const result = await decode(patched(SAMPLE, at, SAMPLE[at] ^ (1 << bit))).catch((problem) => problem);
      expect(result, `bit ${bit} of byte ${at}`).toBeInstanceOf(CorruptArchiveError);
    }
  }
});

/** `xz('abc')` with other bytes at an offset, and the CRC at `crcAt`, which covers `from` to `to`, mended. */
function edited(offset, bytes, [from, to, crcAt = to] = []) {
  const copy = patched(xz('abc'), offset, ...bytes);
  if (from) copy.writeUInt32LE(crc32(copy.subarray(from, to)), crcAt);
  return copy;
}
const [FLAGS, BLOCK_HEADER, INDEX, FOOTER] = [
  [6, 8],
  [12, 20],
  [36, 40],
  [48, 54, 44],
];

test.each([
  [edited(7, [2], FLAGS), 'uses the check 2'],
  [edited(13, [4], BLOCK_HEADER), 'uses reserved fields of a block header'],
  [edited(19, [1], BLOCK_HEADER), 'uses reserved fields of a block header'],
  [edited(13, [1, 0x7f, 0, 0x21, 1, 0], BLOCK_HEADER), 'uses the filter 0x7f,'],
  [edited(13, [1, 4, 1, 0, 0x21, 1, 0], BLOCK_HEADER), 'uses the filter 0x4,'],
  [edited(13, [1, 3, 0, 0x21, 1, 0], BLOCK_HEADER), 'uses the filter 0x3,'],
  [edited(15, [9], BLOCK_HEADER), 'a field runs past its header'],
  [edited(14, [0xa1, 0], BLOCK_HEADER), 'a number is too long'],
  [edited(13, [0x80, 4, 0x21, 1, 0], BLOCK_HEADER), 'a block does not match the sizes in its header'],
  [edited(13, [0x40, 4, 0x21, 1, 0], BLOCK_HEADER), 'a block does not match the sizes in its header'],
  [edited(24, [2]), 'its first chunk does not reset the dictionary'],
  [edited(30, [3]), 'a chunk is of no known kind'],
  [edited(30, [0x80]), 'a chunk lacks its properties'],
  [edited(24, [0xe0, 0, 0, 0, 0, 13]), 'its properties are not valid'],
  [edited(24, [0xe0, 0, 0, 0, 0, 225]), 'its properties are not valid'],
  [edited(24, [0xe0, 0, 0, 0, 0, 0]), 'a chunk has no valid start'],
  [edited(24, [0xe0, 0, 9, 0, 4, 0, 0, 0, 0, 0, 0]), 'a chunk ends early'],
  [edited(24, [0xe0, 0, 9, 0, 6, 0, 0, 0x80, 0, 0, 0]), 'a match starts before the data'],
  [edited(27, [0]), 'The content does not match the xz checksum.'],
  [edited(31, [1]), 'its padding is not zero'],
  [edited(37, [2], INDEX), 'its index does not match its blocks'],
  [edited(39, [4], INDEX), 'its index does not match its blocks'],
  [edited(48, [2], FOOTER), 'its footer does not match the stream'],
  [edited(53, [4], FOOTER), 'its footer does not match the stream'],
  [joined(xz('abc'), Buffer.alloc(5)), 'other data follows it'],
])('damage is named, case %#', async (bytes, message) => {
  await expect(decode(bytes)).rejects.toThrow(message);
});

describe.skipIf(!hasTool('xz'))('the decoder agrees with xz', () => {
  const DATA = joined(codeLike(300_001), noise(150_000), codeLike(99_999), Buffer.alloc(2 ** 21));
  const known = String(spawnSync('xz', ['--long-help']).stdout);
  const filters = ['x86', 'powerpc', 'ia64', 'arm', 'armthumb', 'sparc', 'arm64', 'riscv'].filter((name) =>
    known.includes(`--${name}`),
  );

  test.each([
    '-0 --check=none',
    '-9e --check=sha256',
    '--check=crc32 -T2 --block-size=100000',
    '--lzma2=dict=4096,lc=0,lp=4,pb=4',
    '--lzma2=dict=96KiB,lc=4,pb=0',
    '--delta=dist=256 --x86 --delta=dist=1 --lzma2=preset=0',
    ...filters.flatMap((name) => [`--${name} --lzma2=dict=4096`, `--${name}=start=4294901760 --lzma2=preset=0`]),
  ])('under %s', async (options) => {
    expect(digest(await decode(runTool('xz', options.split(' '), { input: DATA }), 50_000))).toBe(digest(DATA));
  });

  test('on an empty file', async () => {
    expect(await decode(runTool('xz', [], { input: '' }))).toHaveLength(0);
  });
});
