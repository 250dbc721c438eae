import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { npmPackage } from '../../test/samples/npm.js';
import { OWN_PROFILE, repository } from '../../test/samples/x07.js';
import { CLEAN } from '../../test/support/samples.js';
import { brief, findingsIn, workspace } from '../../test/support/workspace.js';
import { check, extract, inspect } from '../index.js';

const STALE_LOCK = repository({ ...OWN_PROFILE, v: 2 });

test.each([
  ['expect-version', { 'a.tgz': npmPackage(), 'packgate.yml': 'expect-version: 2.0.0' }, undefined],
  ['a stale x07 lock', { 'a.tgz': CLEAN, ...STALE_LOCK.beside }, STALE_LOCK.profile],
])('check, inspect and extract reach one verdict under %s', async (_, files, profile) => {
  const cwd = workspace(files);
  const checked = await check({ cwd, profile, paths: ['a.tgz'] });
  expect(checked.verdict).toBe('fail');
  expect(await inspect('a.tgz', { cwd, profile })).toMatchObject({ verdict: 'fail', findings: findingsIn(checked) });
  const refusal = await extract('a.tgz', { cwd, profile, to: 'out' }).catch((problem) => problem);
  expect(brief(refusal.report)).toEqual(brief(checked));
  expect(existsSync(join(cwd, 'out'))).toBe(false);
});
