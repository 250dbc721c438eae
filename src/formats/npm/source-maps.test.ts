import { expect, test } from 'vitest';
import { blankEntry } from '../../archive/entry.js';
import { SOURCE_MAP, SOURCE_MAP_URL } from './source-maps.js';

function drawInChunks(fact, text, chunkLength) {
  let value: unknown;
  const sink = fact.open(blankEntry(0, 'a', text.length), (found) => {
    value = found;
  });
  for (let at = 0; at < text.length; at += chunkLength) sink.write(Buffer.from(text.slice(at, at + chunkLength)));
  sink.end();
  return value;
}

test.each([1, 7, 20, 299, 1000])('the facts do not depend on chunks of %i bytes', (length) => {
  expect(drawInChunks(SOURCE_MAP_URL, `${'a'.repeat(600)}\n//# sourceMappingURL=a.js.map`, length)).toBe('a.js.map');
  expect(drawInChunks(SOURCE_MAP, '{"sources":["a.ts"],"names":[]}', length)).toBe('a.ts');
  expect(drawInChunks(SOURCE_MAP, '{"sources":["a.ts"],"names":[],"sourcesContent":[""]}', length)).toBeUndefined();
});
