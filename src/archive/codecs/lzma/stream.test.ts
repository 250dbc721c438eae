import { expect, test } from 'vitest';
import { joined, patched } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { decodeWith, inChunks, readAll } from '../../../../test/support/reading.js';
import { decodeLzmaEntry } from './stream.js';

const TEXT = 'abcabcabd, abcabcabd; abcabcabd!';
/** A zip's header, and the stream of `xz --format=lzma` for the text, which ends in a marker. */
const SAMPLE = Buffer.from('091405005d0000800000309888a5836d41bf2db8af87b3d150affffff3130000', 'hex');
const faultsOf = async (member) =>
  (await readAll(zip({ a: { method: 14, data: TEXT, stored: SAMPLE, ...member } }))).faults;

test.each([1, 999])('a stream is read up to its marker, in chunks of %d bytes', async (size) => {
  const input = inChunks(joined(SAMPLE, 'rest'), size);
  expect([String(await decodeWith(decodeLzmaEntry, input, { size: TEXT.length })), input.position]).toEqual([
    TEXT,
    SAMPLE.length,
  ]);
});

test.each([
  [{ size: 31 }, 'The entry unpacks to more than its declared 31 bytes.'],
  [{ size: 33 }, 'The entry unpacks to 32 bytes, but declares 33.'],
  [{ stored: SAMPLE.subarray(0, -1) }, 'The LZMA stream is cut short.'],
  [{ stored: patched(SAMPLE, 2, 4) }, 'The LZMA stream is corrupt: its header is not valid.'],
  [{ stored: patched(SAMPLE, 9, 1) }, 'The LZMA stream is corrupt: its header is not valid.'],
  [{ stored: patched(SAMPLE, -1, 1) }, 'The LZMA stream is corrupt: its last bytes are wrong.'],
])('damage is named, case %#', async (member, message) => {
  expect(await faultsOf(member)).toEqual([`zip/bad-content: ${message}`]);
});

test('decoders that take turns keep their own odds', async () => {
  // With a size of one byte, each call decodes a single byte.
  const decoders = [1, 1, 1].map((size) => decodeLzmaEntry(inChunks(SAMPLE, 999), { size }));
  const texts = ['', '', ''];
  for (let turn = 0; turn < 3 * TEXT.length; turn++)
    for (const [index, decoder] of decoders.entries())
      if (turn >= 5 * index) texts[index] += String((await decoder.next()).value ?? '');
  expect(texts).toEqual([TEXT, TEXT, TEXT]);
});

test('a dictionary counts only up to the size of the entry', async () => {
  expect(await faultsOf({ stored: patched(SAMPLE, 8, 0xff) })).toEqual([]);
});
