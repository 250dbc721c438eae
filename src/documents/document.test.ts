import { expect, test } from 'vitest';
import { canonicalJson } from './canonical.js';
import { parseJson } from './json.js';
import { formatOf } from './parse.js';
import { parseToml } from './toml.js';
import { parseXml } from './xml.js';
import { parseYaml } from './yaml.js';

const PARSERS = { json: parseJson, yaml: parseYaml, toml: parseToml, xml: parseXml };
const OPTIONS = { maxDepth: 2, maxValues: 5 };
const aliases = (count) => `- &a a\n${'- *a\n'.repeat(count)}`;

test.each([
  ['json', ' ', 'syntax', 'is empty, which is not valid JSON', 1],
  ['json', '\n// a\n1', 'syntax', 'is not valid JSON: JSON has no comments', 2],
  ['json', '],', 'syntax', 'is not valid JSON: value expected', 1],
  ['json', '[[\n[]]]', 'depth', 'nests deeper than max_json_depth, which is 2', 2],
  ['json', '[[1,2],[3,4]]', 'complexity', 'has more than 5 values'],
  ['yaml', 'a: b\nc: "d', 'syntax', 'is not valid YAML: Missing closing "quote', 2],
  [
    'yaml',
    'a: *b',
    'syntax',
    'is not valid YAML: an alias or merge key has no usable anchor (quote a value that starts with *)',
  ],
  ['yaml', '[[[]]]', 'depth', 'nests deeper than max_json_depth, which is 2'],
  ['yaml', aliases(1001), 'complexity', 'has more than 1000 YAML aliases'],
  ['yaml', '['.repeat(40_000), 'complexity', 'nests too deeply to be parsed'],
  ['toml', '\na = ', 'syntax', 'is not valid TOML: invalid value', 2],
  ['toml', 'a.b.c = 1', 'depth', 'nests deeper than max_json_depth, which is 2'],
  ['xml', '<a>\n</b>', 'syntax', 'is not valid XML: Missing end tag for element a', 2],
  ['xml', '<a>'.repeat(99_999), 'complexity', 'nests too deeply to be parsed'],
  ...['yaml', 'toml', 'xml'].map((format) => [
    format,
    ' '.repeat(2 ** 21 + 1),
    'complexity',
    `is larger than 2 MiB, the limit for ${format.toUpperCase()}`,
  ]),
])('a faulty %s document, case %#', (format, text, problem, message, line) => {
  expect(() => PARSERS[format](text, OPTIONS)).toThrow(
    expect.objectContaining({ problem, message, location: line ? expect.objectContaining({ line }) : {} }),
  );
});

test.each([
  ['json', '[[1,2],[3]]', [[1, 2], [3]]],
  ['yaml', 'a: &a { b: null }\nc: { <<: *a }', { a: { b: null }, c: { b: null } }],
  ['yaml', aliases(1000), Array(1001).fill('a')],
  ['toml', 'a.b = 2020-01-01\nc = 9007199254740993', { a: { b: expect.any(Date) }, c: 9007199254740993n }],
])('a %s document at its limits, case %#', (format, text, value) => {
  expect(PARSERS[format](text, OPTIONS).value).toEqual(value);
});

test('the first repeated key is named, and values that look like keys are not', () => {
  const options = { maxDepth: 9 };
  expect(parseJson('{"a":"a","b":["a","a",{"a":1}]}', options).duplicateKey).toBeUndefined();
  expect(parseJson('[0,{"a":{"b":1,"b":2},"a":3}]', options).duplicateKey.location).toEqual({
    line: 1,
    column: 16,
    pointer: [1, 'a', 'b'],
  });
  expect(parseYaml('a: { b: 1, b: 2 }\nc: { d: 1, d: 2 }', options).duplicateKey).toMatchObject({
    message: 'repeats the key "b"',
    location: { line: 1, column: 12 },
  });
});

test('the format of a document goes by its extension', () => {
  expect(['a.YML', 'a.yaml', 'a.toml', 'a.toml.orig', 'a.yml.a', 'a.toml.a'].map(formatOf)).toEqual([
    'yaml',
    'yaml',
    'toml',
    'toml',
    'json',
    'json',
  ]);
});

test('XML elements go by their local names', () => {
  const root = parseXml('<ns:a xmlns:ns="x">text<ns:b c="d" e=""> f </ns:b><b/></ns:a>');
  const [first] = root.children('b');
  expect([
    root.name,
    root.children('b').length,
    root.children('c'),
    first.text,
    first.attribute('c'),
    first.attribute('e'),
    first.attribute('x'),
  ]).toEqual(['a', 2, [], 'f', 'd', '', undefined]);
});

test('canonical JSON sorts keys and leaves out undefined', () => {
  expect(canonicalJson({ b: [undefined, { d: 1, c: undefined }], a: 'é' })).toBe('{"a":"é","b":[null,{"d":1}]}');
});
