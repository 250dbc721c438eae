import { expect, test } from 'vitest';
import { parseJson } from './json.js';
import { positionFinder } from './positions.js';
import { parseToml } from './toml.js';
import { parseYaml } from './yaml.js';

test('every offset has its line and column, under any line ending and in any order', () => {
  const lines = Array.from(
    { length: 300 },
    (_, index) => 'a'.repeat(1 + (index % 30)) + ['\n', '\r\n', '\r'][index % 3],
  );
  const expected = lines.flatMap((line, index) => [...line].map((_, at) => ({ line: index + 1, column: at + 1 })));
  const positionAt = positionFinder(lines.join(''));
  expect([...expected.keys()].reverse().map(positionAt).reverse()).toEqual(expected);
});

const place = (document, ...pointer) => Object.values(document.positionOf(pointer)).join(':');
const OPTIONS = { maxDepth: 9 };

test('a JSON value is found at its key, or else at its nearest ancestor', () => {
  const document = parseJson(` {"long": [${'[0],'.repeat(2000)}[]],\n"a" : [{}, {"b":\n 1.0}], "1": "}"}`, OPTIONS);
  expect([
    place(document),
    place(document, 'a', 1, 'b'),
    place(document, 'a', 0, 'x'),
    place(document, 'a', 2),
    place(document, 1),
    place(document, '1', 'x'),
  ]).toEqual(['1:2', '2:13', '2:8', '2:1', '3:9', '3:9']);
  expect(
    [
      ['a', 1],
      ['long', 2000],
      ['long', 2000, 0],
    ].map(document.sourceOf),
  ).toEqual(['{"b":\n 1.0}', '[]', undefined]);
});

test('a YAML value is found at its key, or else at its nearest ancestor', () => {
  const document = parseYaml('# top\ra:\r  - x\r  - 1: y\r? [b]\r: c', OPTIONS);
  expect([place(document), place(document, 'a', 1, 1), place(document, 'a', 0, 'x'), place(document, 'a', 2)]).toEqual([
    '2:1',
    '4:5',
    '3:5',
    '2:1',
  ]);
});

test('a TOML value is found at its key, or else at its nearest ancestor', () => {
  const document = parseToml('\n"a".b = [1, { c = 2 }]\n[[t]]\n[[t]]\n d = 1', OPTIONS);
  expect([
    place(document),
    place(document, 'a', 'b', 1, 'c'),
    place(document, 'a', 'x', 'b'),
    place(document, 't', 1, 'd'),
  ]).toEqual(['1:1', '2:15', '2:1', '5:2']);
  expect(parseToml(`a = 1\n#${'a'.repeat(2 ** 18)}`, OPTIONS).positionOf(['a'])).toBeUndefined();
});
