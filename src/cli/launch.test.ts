import { readdirSync, statSync } from 'node:fs';
import modules from 'node:module';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLEAN } from '../../test/support/samples.js';
import { cli, workspace } from '../../test/support/workspace.js';

const canCache = 'enableCompileCache' in modules && !process.env.PACKGATE_TEST_NODE;

test.skipIf(!canCache)('only the first check stores the code, and later ones give the same report', async () => {
  const [cwd, cache] = [workspace({ 'a.tgz': CLEAN }), workspace()];
  const run = (args, env = {}) => cli(cwd, args, { NODE_COMPILE_CACHE: cache, ...env });
  const stored = () =>
    readdirSync(cache, { recursive: true })
      .filter((path) => basename(path).startsWith('packgate-'))
      .map((path) => statSync(join(cache, path)).mtimeMs);

  await run('--version');
  const uncached = await run('check a.tgz -f json', { NODE_DISABLE_COMPILE_CACHE: '1' });
  expect([uncached.code, stored()]).toEqual([0, []]);

  expect(await run('check a.tgz -f json')).toEqual(uncached);
  const first = stored();
  expect(first).toHaveLength(1);
  expect(await run('check a.tgz -f json')).toEqual(uncached);
  expect(stored()).toEqual(first);
});
