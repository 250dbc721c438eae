import { expect, test } from 'vitest';
import { BZIP2_OF_TAR } from '../../../../scripts/fixtures/compressors.js';
import { digest, joined, patched } from '../../../../scripts/fixtures/files.js';
import { HELLO_TAR } from '../../../../test/samples/archives.js';
import { hasTool, runTool } from '../../../../test/support/tools.js';

import { CorruptArchiveError } from '../../errors.js';
import { Source } from '../../source.js';
import { decodeBzip2 } from './stream.js';

async function decode(bytes: Buffer) {
  const chunks = [];
  for await (const chunk of decodeBzip2(Source.of(bytes).stream())) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

const scattered = (length: number) =>
  Buffer.concat(Array.from({ length: length / 32 }, (_, index) => Buffer.from(digest(String(index)), 'hex')));
/** Each byte is half as common as the one before, which gives the rare ones long codes. */
const skewed = (length: number) =>
  scattered(4 * length)
    .filter((_, index) => index % 4 === 0)
    .map((byte, index) => Math.clz32(byte * (index % 4096)));

test.skipIf(!hasTool('bzip2')).each([
  ['nothing', Buffer.alloc(0)],
  ['one byte', Buffer.from('a')],
  ['runs of every length', joined(...Array.from({ length: 600 }, (_, length) => Buffer.alloc(length, length)))],
  ['a run that outgrows the buffer', Buffer.alloc(9_000_000, 4)],
  ['a text that repeats exactly', Buffer.from('ab'.repeat(200_000))],
  ['every byte, in several blocks', scattered(320_000)],
  ['rare bytes', skewed(200_000)],
])('bzip2 and packgate agree on %s', async (_, input) => {
  for (const level of ['-1', '-9'])
    expect((await decode(runTool('bzip2', [level], { input }))).equals(input)).toBe(true);
});

test('streams that follow each other are one', async () => {
  expect(await decode(joined(BZIP2_OF_TAR, BZIP2_OF_TAR))).toEqual(joined(HELLO_TAR, HELLO_TAR));
});

test('a stream that is cut at any length is cut short', async () => {
  for (let length = 0; length < BZIP2_OF_TAR.length; length++)
    await expect(decode(BZIP2_OF_TAR.subarray(0, length))).rejects.toThrow('The bzip2 stream is cut short.');
});

test('a flipped bit is a fault, or changes nothing', async () => {
  for (let bit = 0; bit < 8 * BZIP2_OF_TAR.length; bit++) {
    const outcome = await decode(patched(BZIP2_OF_TAR, bit >> 3, BZIP2_OF_TAR[bit >> 3] ^ (1 << (bit & 7)))).catch(
      (problem) => problem,
    );
    expect(outcome instanceof CorruptArchiveError || outcome.equals(HELLO_TAR), `bit ${bit}`).toBe(true);
  }
});

test.skipIf(!hasTool('bzip2'))('a block may not be longer than the header allows', async () => {
  const stream = runTool('bzip2', ['-2'], { input: scattered(160_000) });
  await expect(decode(patched(stream, 3, 0x31))).rejects.toThrow('a block is too long');
});
