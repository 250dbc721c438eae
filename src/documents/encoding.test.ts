import { expect, test } from 'vitest';
import { decodeText, findEncodingFault, tryDecodeText } from './encoding.js';

const hex = (text) => Buffer.from(text, 'hex');

test.each([
  ['', '', undefined],
  ['61', 'a', undefined],
  ['0000', '\0\0', undefined],
  ['efbbbf61', 'a', 'starts with a byte-order mark, which its format forbids'],
  ...['fffe6100', 'feff0061', '6100', '0061'].map((bytes) => [
    bytes,
    'a',
    'is UTF-16, but its format allows only UTF-8',
  ]),
])('the bytes %j are the text %j', (bytes, text, fault) => {
  expect(decodeText(hex(bytes))).toBe(text);
  expect(findEncodingFault(hex(bytes), 'utf-8-without-bom')?.message).toBe(fault);
  expect(findEncodingFault(hex(bytes), 'any')).toBeUndefined();
});

test('bytes that are no text are refused at their place', () => {
  expect(tryDecodeText(hex('610062'))).toBeUndefined();
  expect(() => decodeText(hex('610a62ff'))).toThrow(
    expect.objectContaining({ problem: 'encoding', location: { line: 2, column: 2 } }),
  );
});
