import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { readAll } from '../../../../test/support/reading.js';
import { workspace } from '../../../../test/support/workspace.js';
import * as threads from '../../../system/threads.js';
import { Source } from '../../source.js';
import { State, verifyEntries } from './job.js';

const LARGE = Buffer.alloc(25 * 2 ** 20);
const BYTES = zip({
  'folder/': '',
  wanted: 'abc',
  large: LARGE,
  small: { data: 'small', method: 8, localExtra: Buffer.alloc(4) },
  encrypted: { flags: 1 },
  unknown: { method: 77 },
  wrong: { data: LARGE, crc: 1 },
  last: 'last',
});

/** Reads the zip with helpers that run on this thread, and gives the states of its records when they are through. */
async function readWithHelpers(visitor, source = Source.open(join(workspace({ 'a.zip': BYTES }), 'a.zip'))) {
  const states = [];
  const start = vi.spyOn(threads, 'startThread').mockImplementation(async (_name, job) => {
    await verifyEntries(job);
    states.push([...job.states].map((state) => Object.keys(State)[state]));
    return { done: Promise.resolve(), stop: async () => undefined };
  });
  try {
    const { faults, fileBytes, content } = await readAll(source, {
      wants: ({ path }) => path === 'wanted',
      ...visitor,
    });
    return { states, result: { faults, fileBytes, content } };
  } finally {
    start.mockRestore();
    source.close();
  }
}

test('a helper vouches for the sound entries that nobody wants, and the result stays the same', async () => {
  const [helped, alone] = [await readWithHelpers({ threads: 8 }), await readWithHelpers({})];
  expect(helped.states).toEqual([['main', 'main', 'verified', 'verified', 'main', 'main', 'taken', 'verified']]);
  expect(alone.states).toEqual([]);
  expect(helped.result).toEqual(alone.result);
  expect(helped.result).toMatchObject({
    fileBytes: 2 * LARGE.length + 12,
    content: { wanted: 'abc' },
    faults: { length: 3 },
  });
});

test.each([
  ['a cap on the total may stop the read', { allows: ({ fileBytes }) => fileBytes < 2 * LARGE.length }],
  ['a cap on one file may stop the read', { allows: ({ largestFileBytes }) => largestFileBytes < LARGE.length }],
  ['too little is left to verify', { wants: ({ path }) => path === 'large' }],
])('no helper starts where %s', async (_, visitor) => {
  expect((await readWithHelpers({ threads: 2, ...visitor })).states).toEqual([]);
});

test('no helper starts for bytes in memory', async () => {
  expect((await readWithHelpers({ threads: 2 }, Source.of(BYTES))).states).toEqual([]);
});
