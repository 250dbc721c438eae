import { expect, test } from 'vitest';
import { digest } from '../../scripts/fixtures/files.js';
import { blankEntry } from '../archive/entry.js';
import { bytesFact, headFact, SHA256 } from './facts.js';

function draw(fact, size, chunks) {
  const values = [];
  const sink = fact.open(blankEntry(0, 'a', size), (value) => values.push(String(value)));
  for (const chunk of chunks) sink.write(Buffer.from(chunk));
  sink.end();
  return values;
}

test.each([
  [0, [], ['']],
  [2, ['ab'], ['ab']],
  [6, ['abcde', 'f'], ['abc']],
  [9, ['a', 'bcde', 'fghi'], ['abc']],
  [6, ['a'], []],
])('the head of a file of %d bytes that arrives as %j', (size, chunks, expected) => {
  expect(
    draw(
      headFact(() => true, 3, String),
      size,
      chunks,
    ),
  ).toEqual(expected);
});

test('the bytes and the hash of a file do not depend on its chunks', () => {
  expect(
    draw(
      bytesFact(() => true),
      3,
      ['a', 'b', 'c'],
    ),
  ).toEqual(['abc']);
  expect(draw(SHA256, 3, ['a', 'bc'])).toEqual([digest('abc')]);
});

test.each([[[]], [['']], [['abc']], [['', 'abc', '']], [['a', 'bc']]])('the hash of the chunks %j', (chunks) => {
  const digests = [];
  const sink = SHA256.open({ size: chunks.join('').length }, (value) => digests.push(value));
  for (const chunk of chunks) sink.write(Buffer.from(chunk));
  sink.end();
  expect(digests).toEqual([digest(chunks.join(''))]);
});
