import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairFiles } from './pair-files.js';

const listing = (files: Record<string, string>) => ({
  files: Object.entries(files).map(([path, content]) => ({
    path,
    type: 'file' as const,
    size: content.length,
    content,
  })),
  hashOf: ({ content }) => content,
});
const renames = (before, after) =>
  pairFiles(listing(before), listing(after)).pairs.flatMap((pair) =>
    pair.isRenamed ? `${pair.before.path} ${pair.after.path}` : [],
  );

test.each([
  ['chunks/cli-api.C37Ou0i1.js', 'chunks/cli-api.BkDphVBG.js'],
  ['rpc.-pEldfrD.js', 'rpc.Iovn4oWe.js'],
  ['chunk-5FQWERTY.js.map', 'chunk-ZXCVBNMA.js.map'],
  ['types-B_kzqwer.d.ts', 'types-abcdefg1.d.ts'],
  ['static/3f2a1b9c/main.3f2a1b9c.chunk.js', 'static/00ff00aa/main.aaaa0000.chunk.js'],
  ['a.libs/libz-1a2b3c4d.so.1.2.13', 'a.libs/libz-9f8e7d6c.so.1.3.1'],
  ['WEB-INF/lib/guava-32.1.0.jar', 'WEB-INF/lib/guava-33.0.0.jar'],
])('%s is %s under a new hash or version', (old, now) => {
  expect(renames({ [old]: 'a' }, { [now]: 'a much longer text' })).toEqual([`${old} ${now}`]);
});

test.each([
  ['react.useState.js', 'react.useStore.js'],
  ['a-renderer.js', 'a-compiler.js'],
  ['a/index.D3XRDfWc.js', 'a/index.CX5aIIXH.css'],
  ['a/index.js', 'b/index.js'],
])('%s is not %s', (old, now) => {
  expect(renames({ [old]: 'a' }, { [now]: 'a much longer text' })).toEqual([]);
});

test('a move is known by its content, or by its name and size, but not by being empty', () => {
  const before = { 'a.txt': 'same', 'lib/util.js': '0123456789', 'x/.keep': '', old: '' };
  expect(renames(before, { 'b.md': 'same', 'dist/util.js': '012345678_!', 'y/.keep': '', fresh: '' })).toEqual([
    'a.txt b.md',
    'lib/util.js dist/util.js',
  ]);
});

test('chunks of one name pair by size', () => {
  const before = {
    'index.AAAAAAA1.js': 'a'.repeat(10),
    'index.AAAAAAA2.js': 'a'.repeat(500),
    'index.AAAAAAA3.js': 'a'.repeat(90),
  };
  expect(renames(before, { 'index.BBBBBBB1.js': 'b'.repeat(510), 'index.BBBBBBB2.js': 'b'.repeat(11) })).toEqual([
    'index.AAAAAAA2.js index.BBBBBBB1.js',
    'index.AAAAAAA1.js index.BBBBBBB2.js',
  ]);
});

test('every file is counted once, so the changes add up to the growth', () => {
  const path = fc
    .tuple(fc.constantFrom('', 'a/', 'b-1.0/', 'b-1.1/'), fc.constantFrom('x', 'y', 'x.AAAAAAA1.js', 'x.BBBBBBB2.js'))
    .map((parts) => parts.join(''));
  const files = fc.dictionary(path, fc.constantFrom('', 'a', 'b', 'long text'));
  const paths = (list) => list.map((file) => file.path).sort();
  const property = fc.property(files, files, (before, after) => {
    const { added, removed, pairs } = pairFiles(listing(before), listing(after));
    expect(paths([...removed, ...pairs.map((pair) => pair.before)])).toEqual(Object.keys(before).sort());
    expect(paths([...added, ...pairs.map((pair) => pair.after)])).toEqual(Object.keys(after).sort());
  });
  fc.assert(property, { seed: 16, numRuns: 300 });
});
