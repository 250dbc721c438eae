import { expect, test } from 'vitest';
import { npmPackage } from '../../../test/samples/npm.js';
import { findingsIn, workspace } from '../../../test/support/workspace.js';
import { MAX_HELD_BYTES } from '../../engine/fact-store.js';
import { check } from '../../run/check.js';
import { MiB } from '../../text/units.js';
import { MAX_IMPORTS } from './budget.js';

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

test('a fault at the end of a long chain is found, and the chain is shortened', async () => {
  expect(await findingsFor(chainOf(10_000, "require('./gone');"))).toMatchObject([
    {
      message:
        '"index.js" → … → "f9996.js" → "f9997.js" → "f9998.js" → "f9999.js" → "f10000.js" → "./gone": The file is not packed.',
    },
  ]);
});

test('a sound chain of 100,000 files is followed to its end', async () => {
  expect(await findingsFor(chainOf(100_000, ''))).toMatchObject([{ rule: 'npm/registry-size' }]);
}, 60_000);

test('an index of more absent files than are resolved fails, and a note says that the walk ended', async () => {
  const index = Array.from({ length: 11_000 }, (_, number) => `require('./${number}');`).join('\n');
  const rules = (await findingsFor({ 'index.js': index })).map(({ rule }) => rule);
  expect([...new Set(rules)]).toEqual(['npm/missing-import', 'npm/unfollowed-imports']);
});

test('a script whose syntax tree would fill the memory is not parsed', async () => {
  const findings = await findingsFor({ 'index.js': `require('./gone');${'a;'.repeat(700_000)}` });
  expect(findings).toMatchObject([{ rule: 'npm/unfollowed-imports' }]);
});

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
  const many = Array.from({ length: MAX_IMPORTS + 2 }, (_, index) => `require('a:${index}');`).join('');
  expect(await findingsFor({ 'index.js': many })).toMatchObject([
    { rule: 'npm/unfollowed-imports', message: expect.stringContaining('than the limits allow') },
  ]);
});
