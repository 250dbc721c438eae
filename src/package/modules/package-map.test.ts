import { expect, test } from 'vitest';
import { conditionsOf } from './loaders.js';
import { resolveExport } from './package-map.js';

const resolveFor = (exported, subpath) => resolveExport(exported, subpath, conditionsOf('node', 'require'));

test.each([
  ['./a.js', '.', './a.js'],
  ['./a.js', './a.js', undefined],
  [['./a.js', './b.js'], '.', './a.js'],
  [{ node: { import: './a.js' }, default: './b.js' }, '.', './b.js'],
  [{ node: null, default: './b.js' }, '.', undefined],
  [{ './*': './a/*', './b/*': './c/*.js' }, './b/d/e', './c/d/e.js'],
  [{ './*': './a/*', './*.js': './*/*.js' }, './$&.js', './$&/$&.js'],
  [{ './*': './a/*', './b/*': null }, './b/c', undefined],
  [{ './a*': './a/*' }, './a', undefined],
])('exports %j takes %s to %s', (exported, subpath, expected) => {
  expect(resolveFor(exported, subpath)).toBe(expected);
});
