import { expect, test } from 'vitest';
import { LineBudget } from './lines.js';

test('a budget of lines holds across files', () => {
  const budget = LineBudget.forEntries(2, 3);
  expect([...budget.linesOf('\n'.repeat(100_003))]).toHaveLength(100_004);
  expect([...budget.linesOf('a\r\nb')]).toEqual([
    ['a', 1],
    ['b', 2],
  ]);
  expect(() => budget.spendLine()).toThrow('is past the limit of 100,006 lines');
});
