import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nahUninstall } from '../src/index.js';
import { cli, snapshot, workspace } from './support/workspace.js';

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
