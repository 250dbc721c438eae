import { expect, onTestFinished, test, vi } from 'vitest';
import { tgz } from '../../scripts/fixtures/tar.js';
import { npmPackage } from '../../test/samples/npm.js';
import { brief, cli, findingsIn, workspace } from '../../test/support/workspace.js';
import { NPM_RULES } from '../formats/npm/rule-set.js';
import { npmName } from '../formats/npm/rules/identity.js';
import { check } from '../run/check.js';

test('a baseline cannot hide that rules did not run', async () => {
  const cwd = workspace({ 'a.tgz': tgz({ 'package/package.json': '{' }) });
  await cli(cwd, 'check --write-baseline known.json');
  expect(brief(await check({ cwd, baseline: 'known.json' }))).toEqual(['error schema_error check/incomplete']);
});

function breaking(object, method) {
  const spy = vi.spyOn(object, method).mockImplementation(() => {
    throw new RangeError('Invalid string length');
  });
  onTestFinished(() => spy.mockRestore());
}

test('a rule that throws is named, and the other rules still run', async () => {
  breaking(npmName, 'check');
  const report = await check({ cwd: workspace({ 'a.tgz': npmPackage({ version: 'x' }) }) });
  expect(findingsIn(report)).toMatchObject([
    {
      severity: 'error',
      rule: 'check/internal-error',
      message: 'packgate failed in the rule npm/name: Invalid string length.',
    },
    { rule: 'npm/version' },
  ]);
});

test('a rule that would throw does no harm while it is off', async () => {
  breaking(npmName, 'check');
  const cwd = workspace({ 'a.tgz': npmPackage(), 'packgate.yml': 'rules: { npm/name: off }' });
  expect(brief(await check({ cwd }))).toEqual([]);
});

test('a parser that throws is named, and PACKGATE_DEBUG logs the stack', async () => {
  breaking(NPM_RULES, 'parse');
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => {
    log.mockRestore();
    vi.unstubAllEnvs();
  });
  const cwd = workspace({ 'a.tgz': npmPackage() });
  vi.stubEnv('PACKGATE_DEBUG', '');
  expect(findingsIn(await check({ cwd })).map(({ message }) => message)).toEqual([
    'packgate failed in the parser of the profile npm: Invalid string length.',
  ]);
  expect(log).not.toHaveBeenCalled();

  vi.stubEnv('PACKGATE_DEBUG', '1');
  expect(JSON.stringify(await check({ cwd }))).not.toContain('run-rules');
  expect(log.mock.calls.join('\n')).toMatch(/^RangeError: Invalid string length\n.*run-rules/s);
});
