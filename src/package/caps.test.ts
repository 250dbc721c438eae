import { expect, test } from 'vitest';
import { capsFromPairs, formatCap, parseCap, parseCaps } from './caps.js';

test.each([
  ['max_growth', ' 2.55 % ', { percent: 2.55 }, '2.55%'],
  ['max_growth', '2KiB', { bytes: 2048 }, '2 KiB'],
  ['max_ratio', '10.25', 10.25, '10.25'],
  ['max_entries', 20_000, 20_000, '20,000'],
  ['max_total_bytes', '1.5MiB', 1_572_864, '1.5 MiB'],
])('%s=%s is read and shown', (name, text, value, shown) => {
  expect(parseCap(name, text)).toEqual({ [name]: value });
  expect(formatCap(name, value)).toBe(shown);
});

test.each([
  ['max_growth', 'x%', 'a size such as 500KB or a percentage such as 10%'],
  ['max_ratio', '1x', 'a number such as 200'],
  ['max_ratio', '-1', 'a number such as 200'],
  ['max_entries', '1KB', 'a whole number such as 20000'],
  ['max_entries', '1.5', 'a whole number such as 20000'],
  ['max_entry_bytes', 'x', 'a size such as 1048576, 10MB or 1.5GiB'],
])('%s=%s is refused', (name, text, expected) => {
  expect(() => parseCap(name, text)).toThrow(`${name} is "${text}"; expected ${expected}`);
});

test('pairs are split at their first equals sign, and undefined values are left out', () => {
  expect(capsFromPairs([' a =1=2', '=b'])).toEqual({ a: '1=2', '': 'b' });
  expect(() => capsFromPairs(['a'])).toThrow('the cap "a" is not NAME=VALUE, such as max_archive_bytes=10MB');
  expect(parseCaps({ max_entries: 1, max_ratio: undefined })).toEqual({ max_entries: 1 });
  expect(() => parseCap('max_entry', 1)).toThrow('unknown cap "max_entry"; did you mean "max_entries"?');
});
