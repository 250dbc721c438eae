import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { patched, under } from '../scripts/fixtures/files.js';
import { gzip, tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { diff } from '../src/index.js';
import { CLEAN, numbered } from './support/samples.js';
import { brief, cli, workspace } from './support/workspace.js';

const FILES = { a: 'a'.repeat(99), b: '' };
const edited = (fields) => tgz({ ...FILES, b: fields });

test('entries are added, removed and changed, with a text diff, across root folders', async () => {
  const [old, current] = [
    tgz(under('v-1.0', { gone: '', text: 'one\ntwo\n', binary: '\0a' })),
    tgz(under('v-1.1', { fresh: '', text: { data: 'one\n2\n', mtime: 5 }, binary: '\0b' })),
  ];
  const { code, stdout } = await cli(workspace({ 'a.tgz': old, 'b.tgz': current }), 'diff a.tgz b.tgz --format json');
  const { changed, ...rest } = JSON.parse(stdout);
  expect([code, rest]).toMatchObject([
    1,
    { identical: false, same_content: false, added: [{ path: 'v-1.1/fresh' }], removed: [{ path: 'v-1.0/gone' }] },
  ]);
  expect(changed.map(({ fields, patch }) => [fields, patch])).toEqual([
    [['content', 'path'], undefined],
    [['content', 'mtime', 'path'], '@@ -1,2 +1,2 @@\n one\n-two\n+2'],
  ]);
});

test('identical bytes are exit 0', async () => {
  expect((await cli(workspace({ 'a.tgz': CLEAN, 'b.tgz': CLEAN }), 'diff a.tgz b.tgz')).code).toBe(0);
});

test.each([
  ['order', tgz(FILES), tgz({ b: '', a: FILES.a })],
  ['mtime', tgz(FILES), edited({ mtime: 1 })],
  ['owner', tgz(FILES), edited({ uid: 1 })],
  ['mode', tgz(FILES), edited({ mode: 0o600 })],
  ['directories', tgz(FILES), tgz({ './': '', ...FILES })],
  ['gzip-header', tgz(FILES), patched(tgz(FILES), 4, 9)],
  ['compression', gzipSync(tar(FILES)), gzipSync(tar(FILES), { level: 0 }).fill(0, 8, 9)],
  ['compression', zip(FILES), zip(FILES, { method: 8 })],
  ['container', tgz(FILES), tar(FILES)],
  ['encoding', tgz(FILES), gzip(tar(FILES, 9216))],
])('equal content in other bytes is put down to %s', async (kind, old, current) => {
  expect(await diff(old, current)).toMatchObject({
    identical: false,
    same_content: true,
    causes: [{ kind, class: 'not_reproducible' }],
  });
});

test('a broken archive is not compared', async () => {
  await expect(diff(CLEAN, CLEAN.subarray(0, -9))).rejects.toSatisfy(({ report }) =>
    brief(report).includes('error invalid_archive compression/truncated'),
  );
});

test('a rewritten file costs the files after it no text diff, but many reordered ones do', async () => {
  const numbers = Array.from({ length: 1200 }, (_, line) => line);
  const release = (lines, last) =>
    tgz({ ...numbered(10, (file) => [`${file}.txt`, `${lines.join('\n')}\n`]), 'z.txt': `${last}\n` });
  const cwd = workspace({
    'old.tgz': release(numbers, 'one'),
    'rewritten.tgz': release(
      numbers.map((line) => `new ${line}`),
      'two',
    ),
    'reordered.tgz': release(numbers.toReversed(), 'two'),
  });
  const patches = async (name) =>
    (await diff('old.tgz', name, { cwd })).changed.map(({ patch, withheld }) => patch ?? withheld);

  expect(await patches('rewritten.tgz')).toEqual([
    ...Array(10).fill('more than 1000 lines differ'),
    '@@ -1,1 +1,1 @@\n-one\n+two',
  ]);
  const reordered = await patches('reordered.tgz');
  expect(reordered[0]).toBe('more than 1000 lines differ');
  expect(reordered[10]).toBe('too many lines differ in the files before it');
});
