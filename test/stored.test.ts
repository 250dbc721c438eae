import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tgz } from '../scripts/fixtures/tar.js';
import { check, nahUninstall } from '../src/index.js';
import { jar, LIBRARY } from './samples/jar.js';
import { brief, cli, snapshot, workspace } from './support/workspace.js';

// test/stored/v1 holds files as version 1 wrote them. Every later version must open them, so they are never regenerated.
const stored = () =>
  workspace({
    ...snapshot(join(__dirname, 'stored/v1')),
    'dist/demo-1.0.0.tgz': readFileSync(join(__dirname, '../fixtures/samples/demo-1.0.0.tgz')),
  });

test('a stored config, lock and baseline still hold', async () => {
  const { code, stdout } = await cli(stored(), 'check --baseline baseline.json --format json');
  expect([code, JSON.parse(stdout).counts]).toMatchObject([0, { ignored: 1, baselined: 2 }]);
});

test('stored shard reports still merge', async () => {
  const { stdout } = await cli(stored(), 'merge shard-1.json shard-2.json --format json');
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'fail', counts: { errors: 2, ignored: 1 }, findings: [] });
});

test('stored install records still pin their kit', async () => {
  await expect(nahUninstall('demo-kit', { cwd: stored(), root: 'nah' })).rejects.toThrow('in use by demo-app@1.0.0');
});

test('a stored baseline still covers the names whose version was misread when it was written', async () => {
  const names = ['demo-ubuntu-22.04-1.1.0', 'tool-1.1.0-SNAPSHOT-1a2b3c4', 'app-1.1.0-pr.12'];
  const cwd = workspace({
    ...Object.fromEntries(names.map((name) => [`${name}.tgz`, tgz({ [`${name}/a~`]: '' })])),
    'lib-1.2.0-linux.jar': jar(LIBRARY, { 'a~': '' }),
  });
  const report = await check({ cwd, baseline: join(__dirname, 'stored/v1/baseline-of-odd-names.json') });
  expect([report.counts.baselined, brief(report)]).toEqual([4, []]);
});

test('a stored inventory is still a base, with its files, declarations and findings', async () => {
  const [{ changes, findings }] = (await check({ cwd: stored(), paths: ['dist'], base: 'inventory.json' })).artifacts;
  expect(changes).toEqual({
    base: 'demo-1.0.0.tgz',
    base_version: '1.0.0',
    size_delta: 0,
    unpacked_delta: 0,
    added: [],
    removed: [],
    changed: [],
  });
  // The stored config asks for a file that the inventory's run did not.
  expect(findings.map((finding) => [finding.rule, finding.new])).toEqual([
    ['npm/missing-entry-point', false],
    ['policy/missing-file', true],
  ]);
});
