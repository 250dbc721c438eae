import { expect, test } from 'vitest';
import { parseRange, satisfies, selectionKey } from './range.js';

const VERSIONS = ['0.0.3', '0.0.4', '0.2.3', '0.3.0', '1.2.0', '1.2.3', '1.3.0', '2.0.0-rc.1', '2.0.0', '10.11.0'];

test.each([
  ['1.2.3', '1.2.3'],
  ['=1.2.3', '1.2.3'],
  ['<0.0.4', '0.0.3'],
  ['<=0.0.4', '0.0.3 0.0.4'],
  ['>2.0.0', '10.11.0'],
  [' >=1.3.0  <2.0.0 || 0.0.3 ', '0.0.3 1.3.0 2.0.0-rc.1'],
  ['^0.0.3', '0.0.3'],
  ['^0.2.0', '0.2.3'],
  ['^1.0.0 <1.2.1', '1.2.0'],
  ['^1.2.3', '1.2.3 1.3.0 2.0.0-rc.1'],
  ['~1.2.0', '1.2.0 1.2.3'],
  ['~0.0.3', '0.0.3 0.0.4'],
  ['1.x', '1.2.0 1.2.3 1.3.0 2.0.0-rc.1'],
  ['1.2.*', '1.2.0 1.2.3'],
  ['10.11.X', '10.11.0'],
  ['*', VERSIONS.join(' ')],
  [' ', VERSIONS.join(' ')],
])('the range %j holds %s', (text, expected) => {
  const range = parseRange(text, true);
  expect([...VERSIONS, 'words'].filter((version) => satisfies(version, range)).join(' ')).toBe(expected);
});

test.each(['1.2', '>= 1.2.3', '1.2.3 ||', 'v1.x', '1.x.1', '01.x', '^1.2', 'x1.2.3', '1.2.3 words'])(
  '%j is no range',
  (text) => {
    expect(parseRange(text, true)).toBeUndefined();
  },
);

test.each(['', '*', '1.x', '^1.2.3'])('%j is no range before generation 2', (text) => {
  expect(parseRange(text, false)).toBeUndefined();
});

test.each([
  ['>=1.2.0 <3.0.0 >2.1.0 >1.5.0 || 4.0.0', '2.1'],
  ['1.2.3', '1.2'],
  ['<=1.2.3', undefined],
])('a host profile knows the range %j as %s', (text, key) => {
  expect(selectionKey(parseRange(text, false))).toBe(key);
});
