import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { joined } from '../../../scripts/fixtures/files.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { decodeWith, inChunks, readAll } from '../../../test/support/reading.js';
import { inflate64 } from './deflate64.js';

const inflated = async (hex) => String(await decodeWith(inflate64, inChunks(Buffer.from(hex, 'hex'), 1)));

test('a stream is decoded, and damage is named', async () => {
  expect(await inflated(deflateRawSync('abcabcabc').toString('hex'))).toBe('abcabcabc');
  await expect(inflated('4b4c')).rejects.toThrow('The Deflate64 stream is cut short.');
  await expect(inflated('07')).rejects.toThrow('The Deflate64 stream is corrupt: zlib cannot decode it.');
});

test('what follows the stream is left to the zip reader', async () => {
  const { faults } = await readAll(
    zip({ a: { method: 9, data: 'abc', stored: joined(deflateRawSync('abc'), 'rest') } }),
  );
  expect(faults).toEqual(['zip/bad-content: The compressed stream ends 4 bytes before the entry does.']);
});
