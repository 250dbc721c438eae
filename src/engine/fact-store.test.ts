import { expect, test } from 'vitest';
import { blankEntry } from '../archive/entry.js';
import { bytesFact, headFact } from '../package/facts.js';
import { FactStore, joinSinks } from './fact-store.js';

function stream(store, ...texts) {
  return texts.map((text, index) => {
    const entry = blankEntry(index, `${index}`, text.length);
    const sink = joinSinks(store.sinksFor(entry));
    for (const character of text) sink.write(Buffer.from(character));
    sink.end();
    return entry;
  });
}

function storeOf(...facts) {
  const store = new FactStore();
  store.use(facts);
  return store;
}

test('a deferred fact is worked out once, when asked for, and as files pass once its room is used', () => {
  const worked = [];
  const read = (bytes) => worked.push(`${bytes}`) && `${bytes}`.toUpperCase();
  const fact = { ...headFact(() => true, 10, read), isDeferred: true };
  const store = new FactStore(6);
  store.use([fact]);
  const [first, , third] = stream(store, 'ab', 'cde', 'fg');
  expect(worked).toEqual(['fg']);
  expect([first, first, third].map((entry) => store.valueOf(fact, entry))).toEqual(['AB', 'AB', 'FG']);
  expect(worked).toEqual(['fg', 'ab']);
  expect([first, third].map((entry) => store.heldBytes(entry)?.toString())).toEqual(['ab', undefined]);
});

test('a fact with a budget takes the files that still fit', () => {
  const fact = { ...bytesFact(() => true), budget: 5 };
  const store = storeOf(fact);
  const entries = stream(store, 'abc', 'def', 'gh', 'i');
  expect(entries.map((entry) => store.valueOf(fact, entry)?.toString())).toEqual(['abc', undefined, 'gh', undefined]);
  expect(store.wants(entries[3])).toBe(false);
});

test('narrowing keeps the values of the facts that stay', () => {
  const [kept, dropped] = [headFact(() => true, 2, String), headFact(() => true, 1, String)];
  const store = storeOf(kept, dropped);
  const [entry] = stream(store, 'abc');
  expect([store.valueOf(kept, entry), store.valueOf(dropped, entry)]).toEqual(['ab', 'a']);
  store.use([kept]);
  expect([store.valueOf(kept, entry), store.valueOf(dropped, entry)]).toEqual(['ab', undefined]);
});
