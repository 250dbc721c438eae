import { expect, test } from 'vitest';
import { findTokens } from './tokens.js';

const SHORTEST = ['AKIA', 'Q7'.repeat(8)].join('');

test.each([' ', 'a ', 'é', '€', 'word.'])('the shortest token is found at any distance into %j', (filler) => {
  for (let count = 0; count < 50; count++) {
    const before = filler.repeat(count);
    for (const after of ['', filler.replace(/^\w+/, '')])
      expect(findTokens(before + SHORTEST + after).map(({ index, text }) => [index, text])).toEqual([
        [before.length, SHORTEST],
      ]);
  }
});

test('tokens that share a run of characters, or lie one character apart, are each found', () => {
  const text = `${SHORTEST}.${SHORTEST} ${SHORTEST}`;
  expect(findTokens(text).map(({ index }) => index)).toEqual([0, 21, 42]);
});
