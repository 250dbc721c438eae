import { expect, test } from 'vitest';
import { npmPackage } from '../../../test/samples/npm.js';
import { findingsIn, workspace } from '../../../test/support/workspace.js';
import { MAX_HELD_BYTES } from '../../engine/fact-store.js';
import { check } from '../../run/check.js';
import { MiB } from '../../text/units.js';
import { MAX_IMPORTS } from './sketch.js';

async function findingsFor(files) {
  return findingsIn(await check({ cwd: workspace({ 'a.tgz': npmPackage({}, files) }), caps: { max_ratio: 1e6 } }));
}

function chainOf(length, last) {
  const files = { 'index.js': "require('./f0');" };
  for (let index = 0; index < length; index++) files[`f${index}.js`] = `require('./f${index + 1}');`;
  return { ...files, [`f${length}.js`]: last };
}

test('a cycle ends, and is no fault', async () => {
  expect(await findingsFor(chainOf(3, "require('./index'); () => require('optional');"))).toEqual([]);
});

test('a fault at the end of a chain of 100,000 files is found, and the chain is shortened', async () => {
  expect(await findingsFor(chainOf(100_000, "require('./gone');"))).toMatchObject([
    {
      rule: 'npm/missing-import',
      message:
        '"index.js" → … → "f99996.js" → "f99997.js" → "f99998.js" → "f99999.js" → "f100000.js" → "./gone": The file is not packed.',
    },
    { rule: 'npm/registry-size' },
  ]);
}, 60_000);

test('the chain is the shortest one', async () => {
  const files = { ...chainOf(2, "require('./gone');"), 'index.js': "require('./f0'); require('./f2');" };
  expect(await findingsFor(files)).toMatchObject([
    { message: '"index.js" → "f2.js" → "./gone": The file is not packed.' },
  ]);
});

test('a file that the first read had no room for is fetched by a second', async () => {
  const count = MAX_HELD_BYTES / MiB;
  const filler = Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`filler${index}.js`, ' '.repeat(MiB - 10)]),
  );
  const files = { ...filler, ...chainOf(0, "\nrequire('./gone');".padEnd(MiB)) };
  expect(await findingsFor(files)).toMatchObject([
    { rule: 'npm/missing-import', entry: 'package/f0.js', line: 2, column: 9 },
  ]);
});

test('past the limit on parsing, a note says so', async () => {
  const files = chainOf(5, "require('./gone');");
  for (const name of Object.keys(files)) files[name] = files[name].padEnd(3 * MiB);
  expect(await findingsFor(files)).toMatchObject([
    { rule: 'npm/unfollowed-imports', severity: 'note', entry: 'package/f4.js' },
  ]);
});

test('past the limit on imports, a note says so', async () => {
  const many = Array.from({ length: MAX_IMPORTS + 1 }, (_, index) => `require('a:${index}');`).join('');
  expect(await findingsFor({ 'index.js': many })).toMatchObject([
    { rule: 'npm/unfollowed-imports', message: expect.stringContaining('the limit of 150,000 imports') },
  ]);
});
