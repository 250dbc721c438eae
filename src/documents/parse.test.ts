import { describe, expect, test } from 'vitest';
import { formatOf, loadParser } from './parse.js';

const parse = async (format, text, maxDepth = 64) => (await loadParser(format))(text, { maxDepth });

test.each([
  ['a.json', 'json'],
  ['a.YML', 'yaml'],
  ['a.yaml', 'yaml'],
  ['Cargo.toml.orig', 'toml'],
  ['a.toml', 'toml'],
  ['a.yaml.json', 'json'],
  ['a.toml.txt', 'json'],
])('%s is read as %s', (path, format) => expect(formatOf(path)).toBe(format));

const JSON_TEXT = '{\n  "a": [1, {"x": [2]},\r\n    "three"],\n  "b\\u0021": { "c": null }, "d": []\n}';
const YAML_TEXT = 'a:\n  - 1\n  - x: [2]\nb:\n    c: null\n';
const TOML_TEXT = `note = """
[fake]
"""
[a."b.c"]
  d.e = { f = [1,
   2] }
[[list]]
[[list]]
name = 1
`;

test.each([
  ['json', JSON_TEXT, [], 1, 1],
  ['json', JSON_TEXT, ['a'], 2, 3],
  ['json', JSON_TEXT, ['a', 1, 'x', 0], 2, 19],
  ['json', JSON_TEXT, ['a', 2], 3, 5],
  ['json', JSON_TEXT, ['b!', 'c'], 4, 16],
  ['json', JSON_TEXT, ['b!', 'absent', 'deeper'], 4, 3],
  ['json', JSON_TEXT, ['d', 0], 4, 29],
  ['yaml', YAML_TEXT, ['a', 1, 'x'], 3, 5],
  ['yaml', YAML_TEXT, ['b', 'c'], 5, 5],
  ['yaml', YAML_TEXT, ['b', 'absent'], 4, 1],
  ['toml', TOML_TEXT, ['fake'], 1, 1],
  ['toml', TOML_TEXT, ['a', 'b.c'], 4, 1],
  ['toml', TOML_TEXT, ['a', 'b.c', 'd', 'e', 'f'], 5, 11],
  ['toml', TOML_TEXT, ['a', 'b.c', 'd', 'e', 'f', 1], 6, 4],
  ['toml', TOML_TEXT, ['list', 1, 'name'], 9, 1],
  ['toml', TOML_TEXT, ['list', 1, 'absent', 'name'], 8, 1],
])('position %#: in %s', async (format, text, pointer, line, column) => {
  expect((await parse(format, text)).positionOf(pointer)).toEqual({ line, column });
});

test('a JSON value gives its source text, and an absent one none', async () => {
  const { sourceOf } = await parse('json', JSON_TEXT);
  expect([sourceOf(['a', 1]), sourceOf(['a', 2]), sourceOf(['a', 3])]).toEqual(['{"x": [2]}', '"three"', undefined]);
});

describe.each([
  ['json', '{"a": [[1]]}'],
  ['yaml', 'a: [[1]]'],
  ['toml', 'a = [[1]]'],
])('in %s', (format, text) => {
  test('a depth equal to its cap passes', async () =>
    expect((await parse(format, text, 3)).value).toEqual({ a: [[1]] }));
  test('one more does not', () => expect(parse(format, text, 2)).rejects.toMatchObject({ problem: 'depth' }));
});
