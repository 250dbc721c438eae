import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PathTrie } from './path-trie.js';

const path = fc.array(fc.constantFrom('a', 'ab', 'b'), { minLength: 1, maxLength: 4 });

test('a trie agrees with a map of whole paths', () => {
  const agrees = (paths, asked) => {
    const trie = new PathTrie();
    for (const segments of paths) trie.set(segments, segments.join('/'));
    const known = paths.map((segments) => segments.join('/'));
    const prefixes = asked.map((_, index) => asked.slice(0, index + 1).join('/'));
    const reached = prefixes.filter((prefix) => known.some((other) => `${other}/`.startsWith(`${prefix}/`)));

    let { place, depth, lastValue } = trie.walk(asked);
    expect([depth, lastValue]).toEqual([reached.length, prefixes.findLast((prefix) => known.includes(prefix))]);
    for (const prefix of reached.toReversed()) {
      expect(place.value).toBe(known.includes(prefix) ? prefix : undefined);
      place = place.parent();
    }
    expect(place.parent()).toBeUndefined();
  };
  fc.assert(fc.property(fc.array(path, { maxLength: 8 }), path, agrees), { seed: 1, numRuns: 500 });
});
