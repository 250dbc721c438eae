import { expect, test } from 'vitest';
import { tgz } from '../../scripts/fixtures/tar.js';
import { numbered } from '../../test/support/samples.js';
import { workspace } from '../../test/support/workspace.js';
import { check } from '../run/check.js';
import { FaultLog } from './fault-log.js';

test('past its limit, a rule is only counted, and takes no room from another rule or severity', () => {
  const log = new FaultLog(2);
  for (const message of 'abcde') log.report({ id: 'one' }, message);
  log.add({ rule: { id: 'one' }, message: 'counted elsewhere', omitted: 10 });
  log.report({ id: 'one' }, 'worse', { severity: 'error' });
  log.report({ id: 'two' }, 'other');
  expect(log.faults.map(({ message, omitted }) => [message, omitted])).toEqual([
    ['a', undefined],
    ['b', 14],
    ['worse', undefined],
    ['other', undefined],
  ]);
});

test('the report counts the faults that were not collected', async () => {
  const cwd = workspace({ 'a.tgz': tgz(numbered(2500, (index) => [`../${index}`, ''])) });
  const { artifacts } = await check({ cwd });
  expect(artifacts[0].findings.reduce((sum, { folded = 0 }) => sum + 1 + folded, 0)).toBe(2500);
});
