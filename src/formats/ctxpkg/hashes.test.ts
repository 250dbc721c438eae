import { expect, test } from 'vitest';
import { canonicalManifest, compact } from './hashes.js';

test.each([
  ['{ "a" : [ 1 ,\t2 ]\r\n}', '{"a":[1,2]}'],
  ['[ " a ", "\\" b", "\\\\", " " ]', '[" a ","\\" b","\\\\"," "]'],
  ['[ 1.0, "\\u0020é" ]', '[1.0,"\\u0020é"]'],
])('compacting %j drops only the whitespace outside strings', (text, expected) => {
  expect(compact(text).toString()).toBe(expected);
});

test.each([
  ['10', '10'],
  ['-9223372036854775808', '-9223372036854775808'],
  ['-9223372036854775809', '-9.223372036854776e+18'],
  ['18446744073709551615', '18446744073709551615'],
  ['18446744073709551616', '1.8446744073709552e+19'],
  ['0', '0'],
  ['-0', '-0.0'],
  ['0.00', '0.0'],
  ['1e2', '100.0'],
  ['1.50', '1.5'],
  ['1e15', '1000000000000000.0'],
  ['1e16', '1e+16'],
  ['1e-5', '0.00001'],
  ['-1e-6', '-1e-6'],
])('the signed form of the number %s is %s', (written, expected) => {
  expect(canonicalManifest(`{"a":${written}}`)).toBe(`{"a":${expected}}`);
});

test('the signed form sorts keys, keeps the last of a repeated one, and leaves out only the top signature', () => {
  expect(canonicalManifest('{"b":0,"signature":1,"a":[{"signature":null},true,"x"],"b":1}')).toBe(
    '{"a":[{"signature":null},true,"x"],"b":1}',
  );
});
