import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { digest, patched } from '../../scripts/fixtures/files.js';
import { noise } from '../../test/samples/archives.js';
import { readAll } from '../../test/support/reading.js';
import { isWindows, workspace } from '../../test/support/workspace.js';
import { allZero, Source } from './source.js';

const BYTES = noise(5.5 * 2 ** 20);

function opened(needsDigest) {
  const path = join(workspace({ file: BYTES }), 'file');
  const source = Source.open(path, needsDigest);
  onTestFinished(() => source.close());
  return { source, path };
}

test.each([true, false])(
  'any reads give the bytes of the file, and leave its digest right (hashing: %s)',
  (needsDigest) => {
    const { source } = opened(needsDigest);
    for (const [position, length] of [
      [0, 9],
      [2 ** 20 - 1, 2],
      [3 * 2 ** 20, 2 ** 21],
      [5, 2 ** 20],
      [2 ** 21, 1],
      [BYTES.length - 1, 9],
      [BYTES.length, 9],
    ])
      expect(digest(source.read(position, length))).toBe(digest(BYTES.subarray(position, position + length)));
    expect(source.read(-1, 9)).toHaveLength(0);
    expect([source.sha256(), source.sha256()]).toEqual([digest(BYTES), digest(BYTES)]);
  },
);

test('a slice stays valid while the window moves twice more', () => {
  const chunks = opened().source.chunks(7, 2 ** 30);
  const held = [];
  for (const chunk of chunks) {
    held.push(chunk);
    const position = 7 + (held.length - 3) * 2 ** 20;
    if (held.length > 2) expect(held.at(-3).equals(BYTES.subarray(position, position + 2 ** 20))).toBe(true);
  }
  expect(held.map(({ length }) => length)).toEqual([...Array(5).fill(2 ** 20), 2 ** 19 - 7]);
});

test('a file that shrinks while it is read is unreadable', async () => {
  const { source, path } = opened();
  writeFileSync(path, 'short');
  expect((await readAll(source)).faults).toEqual([
    'archive/unreadable: The file cannot be read: it shrank while it was read.',
  ]);
});

test.skipIf(isWindows).each([
  ['/', 'it is a folder'],
  ['/dev/null', 'it is not a regular file'],
])('%s cannot be opened', (path, cause) => {
  expect(() => Source.open(path)).toThrow(cause);
});

test('zeros are told from other bytes at any place', () => {
  const zeros = Buffer.alloc(2 ** 17 + 9);
  expect([zeros, patched(zeros, 0, 1), patched(zeros, 2 ** 16, 1), patched(zeros, -1, 1)].map(allZero)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
