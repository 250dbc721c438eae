import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../../test/support/workspace.js';
import { loadWithCodeCache } from './code-cache.js';

/** A module that has run once, and has left its code. */
function cached() {
  const file = join(workspace({ 'answer.js': 'module.exports = () => 41;' }), 'answer.js');
  const folder = workspace();
  const load = () => {
    const store = loadWithCodeCache(file, folder);
    const answer = createRequire(file)(file)();
    store?.();
    return { answer, usedCache: !store };
  };
  expect(load()).toEqual({ answer: 41, usedCache: false });
  const [name, ...others] = readdirSync(folder);
  expect(others).toEqual([]);
  return { load, file, folder, stored: join(folder, name) };
}

test('the second run uses the code of the first', () => {
  expect(cached().load()).toEqual({ answer: 41, usedCache: true });
});

test('a changed source of the same length is compiled anew', () => {
  const { load, file } = cached();
  writeFileSync(file, 'module.exports = () => 42;');
  expect([load(), load()]).toEqual([
    { answer: 42, usedCache: false },
    { answer: 42, usedCache: true },
  ]);
});

test.each([
  ['empty', () => ''],
  ['cut short', (bytes) => bytes.subarray(0, -1)],
  ['changed', (bytes) => bytes.map((byte, at) => (at === bytes.length - 20 ? ~byte : byte))],
])('a cache that is %s is replaced', (_, damage) => {
  const { load, stored } = cached();
  writeFileSync(stored, damage(readFileSync(stored)));
  expect([load(), load()]).toEqual([
    { answer: 41, usedCache: false },
    { answer: 41, usedCache: true },
  ]);
});

test.skipIf(process.platform === 'win32')('a cache that others can write is not run', () => {
  const { load, stored } = cached();
  chmodSync(stored, 0o666);
  expect(load()).toEqual({ answer: 41, usedCache: false });
});

test('a folder that is gone is no error', () => {
  const { load, folder } = cached();
  rmSync(folder, { recursive: true });
  expect(load()).toEqual({ answer: 41, usedCache: false });
});
