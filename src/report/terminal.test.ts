import { expect, test } from 'vitest';
import { columns, joinLines, wrap } from './terminal.js';

test('words wrap at the width, and a long one stays whole', () => {
  expect(wrap('ab cd ef ghijkl m', 5)).toEqual(['ab cd', 'ef', 'ghijkl', 'm']);
});

test('columns are padded, numbers to the right, and no line ends in a space', () => {
  expect(columns([['a', '1', 'x'], ['bcd', '234', ''], ['e']], [1])).toEqual(['a      1  x', 'bcd  234', 'e']);
  expect([joinLines([]), joinLines(['a', ''])]).toEqual(['', 'a\n\n']);
});
