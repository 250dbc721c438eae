import { expect, test } from 'vitest';
import { code, fenced, markUpMessage, plain } from './markup.js';

test.each([
  ['a_b c: d-1 e.f', 'a_b c: d-1 e.f'],
  ['_a b_', '&#95;a b&#95;'],
  ['a:b', 'a&#58;&#8288;b'],
  ['www.a', 'www&#46;&#8288;a'],
  ['gh-1 GH-a high-1', 'gh&#45;&#8288;1 GH-a high-1'],
  ['  + a + b', '&#32;&#32;&#43; a + b'],
  ['*a*\n', '&#42;a&#42;&#92;n'],
])('%j stays text in Markdown', (text, expected) => {
  expect(plain(text)).toBe(expected);
});

test('code takes backticks only where nothing can end them or be lost', () => {
  expect(['a *b*', ' a', 'a|b', ''].map(code)).toEqual([
    '`a *b*`',
    '<code> a</code>',
    '<code>a&#124;b</code>',
    '<code></code>',
  ]);
  expect([fenced('a', 'x'), fenced('` ````', 'x')]).toEqual(['```x\na\n```', '`````x\n` ````\n`````']);
});

test('a message sets its values as code, unless its parts no longer spell it', () => {
  const parts = [{ field: 'a.b' }, ' ', { field: 'a["b"]' }, ' ', { value: '' }, ' ', { value: 'c"d' }];
  expect(markUpMessage({ message: 'a.b a["b"] "" "c"d"', parts })).toBe(
    'a.b <code>a&#91;&#34;b&#34;&#93;</code> &#34;&#34; `c"d`',
  );
  expect(markUpMessage({ message: 'Use "ab" or `cd`.', parts })).toBe('Use `ab` or `cd`.');
});
