import { expect, test } from 'vitest';
import { addTotals, breaksSizeLimits, noTotals, totalBytesOf, withCaps } from './limits.js';

const totals = (fields) => ({ ...noTotals(), ...fields });

test('the overhead of a tar stream counts as content past 64 MiB and 8 KiB for each entry', () => {
  expect(totalBytesOf(totals({ fileBytes: 5, streamBytes: 2 ** 26 + 2 ** 14 + 4, entries: 2 }))).toBe(5);
  expect(totalBytesOf(totals({ fileBytes: 5, streamBytes: 2 ** 26 + 2 ** 14 + 6, entries: 2 }))).toBe(6);
});

test('nested archives add to the totals', () => {
  const nested = { fileBytes: 10, largestFileBytes: 20, streamBytes: 30, entries: 40 };
  expect(addTotals({ fileBytes: 1, largestFileBytes: 2, streamBytes: 3 }, 4, nested)).toEqual({
    fileBytes: 11,
    largestFileBytes: 2,
    streamBytes: 33,
    entries: 44,
  });
});

test.each([
  [{ max_archive_bytes: 10 }, {}, false],
  [{ max_archive_bytes: 9 }, {}, true],
  [{ max_entry_bytes: 9 }, { largestFileBytes: 10 }, true],
  [{ max_total_bytes: 9 }, { fileBytes: 10 }, true],
  [{ max_ratio: 2 }, { streamBytes: 100 }, false],
  [{ max_ratio: 2 }, { streamBytes: 101 }, true],
  [{ max_ratio: 20 }, { fileBytes: 200 }, false],
])('under %j, ten bytes that unpack to %j break a limit: %s', (caps, unpacked, expected) => {
  expect(breaksSizeLimits({ caps, ratioFloor: 100 }, 10, totals(unpacked))).toBe(expected);
});

test('only a lower ratio than that of the profile holds at any size', () => {
  const floorUnder = (caps) => withCaps({ caps: { max_ratio: 5 }, ratioFloor: 100 }, caps).ratioFloor;
  expect([{}, { max_ratio: 5 }, { max_ratio: 4 }].map(floorUnder)).toEqual([100, 100, 0]);
});
