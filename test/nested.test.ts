import { describe, expect, test } from 'vitest';
import { zstd, zstdRun } from '../scripts/fixtures/compressors.js';
import { digest, joined } from '../scripts/fixtures/files.js';
import { tar, tgz } from '../scripts/fixtures/tar.js';
import { zip } from '../scripts/fixtures/zip.js';
import { check, diff } from '../src/index.js';
import { FAKE, zerosTar } from './samples/archives.js';
import { deb } from './samples/deb.js';
import { numbered } from './support/samples.js';
import { findingsIn, workspace, write } from './support/workspace.js';

// Archives inside archives: what names them, what counts them, and what `diff` shows of them.

const LEAKING = zip({ 'app/b.zip': zip({ 'lib/c.tgz': tgz({ 'server.key': FAKE.key }) }) });
const NESTED_PATH = 'app/b.zip!/lib/c.tgz!/server.key';
const checkFiles = (files, options = {}) => check({ cwd: workspace(files), ...options });

test('a finding names every archive on the way', async () => {
  expect(findingsIn(await checkFiles({ 'a.zip': LEAKING }))).toMatchObject([
    { entry: NESTED_PATH, within: ['app/b.zip', 'lib/c.tgz'], line: 1 },
  ]);
});

test.each([
  [NESTED_PATH, 1],
  ['app/b.zip!/lib/c.tgz', 1],
  ['app/*.zip', 1],
  ['**/server.key', 1],
  ['app/b.zip!/server.key', 0],
])('an ignore of %s sets %i aside', async (entry, ignored) => {
  const config = `ignore: [{ rule: hygiene/private-key, entry: "${entry}", reason: Public }]\n`;
  expect((await checkFiles({ 'a.zip': LEAKING, 'packgate.yml': config })).counts).toMatchObject({
    ignored,
    errors: 1 - ignored,
  });
});

test('a baseline covers a nested finding', async () => {
  const leaking = (name) => zip({ 'app/b.zip': zip({ [name]: FAKE.key }) });
  const cwd = workspace({ 'a.zip': leaking('server.key') });
  await check({ cwd, writeBaseline: 'baseline.json' });
  const errorsOf = async (bytes) => {
    write(cwd, { 'a.zip': bytes });
    return (await check({ cwd, baseline: 'baseline.json' })).counts.errors;
  };
  expect([await errorsOf(leaking('server.key')), await errorsOf(leaking('other.key'))]).toEqual([0, 1]);
});

test('all levels share the caps on bytes and entries', async () => {
  const half = zip({ a: 'a'.repeat(600), b: '' }, { method: 8 });
  const files = { 'a.zip': zip({ 'b.zip': half, 'c.zip': half }) };
  const rulesUnder = async (caps) => findingsIn(await checkFiles(files, { caps })).map(({ rule }) => rule);
  expect(await rulesUnder({ max_entries: 6, max_total_bytes: 1200 + 2 * half.length })).toEqual([]);
  expect(await rulesUnder({ max_entries: 5, max_total_bytes: 1199 + 2 * half.length })).toEqual([
    'caps/entries',
    'caps/total-bytes',
  ]);
});

test("a deb's member is no entry for max_entry_bytes, but the files in it are", async () => {
  const files = { 'a.deb': deb({}, { 'opt/a': 'a'.repeat(100), 'opt/b': digest('b') }) };
  expect(findingsIn(await checkFiles(files, { caps: { max_entry_bytes: 99 } }))).toMatchObject([
    { rule: 'caps/entry-bytes', entry: './opt/a' },
  ]);
});

test('a zip that is too large to hold is named', async () => {
  const files = {
    'a.tar.zst': joined(zstd(tar({ 'b.zip': { size: 101 * 2 ** 20, data: 'PK' } }, 0)), zstdRun(101 * 2 ** 20 + 512)),
  };
  expect(findingsIn(await checkFiles(files, { caps: { max_ratio: 1e6 } }))).toMatchObject([
    {
      rule: 'caps/nesting',
      entry: 'b.zip',
      message: 'The nested archive was not opened. It is no tar, and larger than 100 MiB.',
    },
  ]);
});

test('of more than 10,000 archives, the first that is left unopened is named', async () => {
  const empty = zip({ a: '' });
  const files = { 'a.tar': tar(numbered(10_003, (index) => [`${index}.zip`, empty])) };
  expect(findingsIn(await checkFiles(files))).toMatchObject([{ rule: 'caps/nesting', entry: '10000.zip' }]);
});

test('empty entries in nested zips count towards the ratio', async () => {
  const many = zip(numbered(5000, (index) => [index, '']));
  const copies = (inner) =>
    zip(
      numbered(6, (index) => [`${index}.zip`, inner]),
      { method: 8 },
    );
  const rules = findingsIn(await checkFiles({ 'a.zip': copies(copies(many)) })).map(({ rule }) => rule);
  expect(rules).toEqual(['caps/ratio', 'caps/read-stopped']);
});

describe('diff', () => {
  const compare = (...sides) => diff(...sides.map((bytes) => ({ name: 'a.zip', bytes })));

  test('looks into nested archives, among tests too', async () => {
    const side = (version, files) => zip({ [`test/b-${version}.jar`]: zip({ 'c.tgz': tgz(files) }) });
    const { added, removed, changed } = await compare(
      side('1.0', { d: '1\n', gone: 'x' }),
      side('1.1', { d: '2\n', new: 'yy' }),
    );
    expect([...added, ...removed, ...changed].map(({ path }) => path)).toEqual([
      'test/b-1.1.jar!/c.tgz!/new',
      'test/b-1.0.jar!/c.tgz!/gone',
      'test/b-1.1.jar',
      'test/b-1.1.jar!/c.tgz',
      'test/b-1.1.jar!/c.tgz!/d',
    ]);
    expect(changed.at(-1).patch).toBe('@@ -1,1 +1,1 @@\n-1\n+2');
  });

  test('names the cause where a nested archive is not reproducible', async () => {
    const side = (mtime) => zip({ 'b.tgz': tgz({ c: { mtime } }) });
    expect((await compare(side(0), side(60))).causes).toMatchObject([
      { kind: 'mtime', message: expect.stringMatching(/^In "b.tgz": The times of 1 entry/) },
    ]);
  });

  test('shows no line of a nested file that holds a secret', async () => {
    const side = (text) => zip({ 'b.zip': zip({ 'c.txt': text }) });
    expect(JSON.stringify(await compare(side('a'), side(FAKE.key)))).not.toContain('FAKEkey');
  });

  test('still compares a package that has a bomb among its tests', async () => {
    const side = (text) => zip({ 'test/b.tar.zst': zerosTar(2 ** 30), c: text });
    expect((await compare(side('1'), side('2'))).changed).toMatchObject([{ path: 'c' }]);
  });
});
