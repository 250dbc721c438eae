import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generatedPages } from '../scripts/docs/pages.js';
import { digest } from '../scripts/fixtures/files.js';
import { filesIn, ROOT } from '../scripts/tools.js';
import { allRules } from '../src/config/catalog.js';
import { check } from '../src/index.js';
import { groupBy } from '../src/util/collections.js';
import { brief, findingsIn, isWindows, snapshot, start, workspace } from './support/workspace.js';

test.skipIf(isWindows)('a file that cannot be opened is a finding', async () => {
  const cwd = workspace();
  symlinkSync('loop.tgz', join(cwd, 'loop.tgz'));
  symlinkSync('gone', join(cwd, 'dangling.tgz'));
  const report = await check({ cwd });
  expect(brief(report)).toEqual(Array(2).fill('error invalid_archive archive/unreadable'));
  expect(
    findingsIn(report)
      .map(({ message }) => message)
      .join(),
  ).toMatch(/link to a file that does not exist.*form a loop/);
});

test('every rule has a test that finds a fault and one that spares a near miss', async () => {
  const tests = filesIn('src', '.test.ts');
  const source = tests.map((path) => readFileSync(join(ROOT, path), 'utf8')).join();
  const untested = (await allRules()).map(({ id }) => id).filter((id) => !source.includes(`testRule('${id}'`));
  // No bytes can trigger these. They are tested above, and in run-rules, nothing-lost, search and published.test.ts.
  expect(untested).toEqual([
    'archive/unreadable',
    'check/internal-error',
    'check/nothing-built',
    'check/tracked-archives',
    'check/unsearched-folder',
    'release/already-published',
  ]);
});

test('fixtures/ is what `npm run fixtures` writes', async () => {
  const fresh = workspace();
  const script = ['--import', 'tsx', 'scripts/fixtures/write.ts', fresh];
  expect(await start(process.execPath, script, ROOT, { VITEST: '' })).toMatchObject({ code: 0, stderr: '' });
  const hashesIn = (folder) => Object.entries(snapshot(folder, 'hex')).map(([path, hex]) => `${path} ${digest(hex)}`);
  expect(hashesIn(join(ROOT, 'fixtures'))).toEqual(hashesIn(fresh));
});

test('the generated docs are current', async () => {
  const paths = ['docs/limits.md', 'docs/rules.md', ...filesIn('docs/rules', '.md')];
  expect(Object.fromEntries(paths.map((path) => [path, readFileSync(join(ROOT, path), 'utf8')]))).toEqual(
    await generatedPages(),
  );
});

test("each rule's example is a finding of its tests", async () => {
  const snapshots = filesIn('src', '.test.snap').map((path) =>
    readFileSync(join(ROOT, path), 'utf8').replace(/\\([\\`$])/g, '$1'),
  );
  const findings = Array.from(
    snapshots.join('').matchAll(/^(?:error|warning|note) \w+ (\S+) \w{32}\n(?: {2}.*\n)*? {2}(.*)\n {2}fix: /gm),
  );
  const messages = groupBy(findings, ([, rule]) => rule);
  const isDrawn = ({ id, example }) => messages.get(id)?.some(([, , message]) => example.endsWith(message)) ?? true;
  expect(messages.size).toBeGreaterThan(300);
  expect((await allRules()).filter((rule) => !isDrawn(rule)).map(({ id }) => id)).toEqual([]);
});
