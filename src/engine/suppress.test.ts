import { expect, test } from 'vitest';
import { Suppressor } from './suppress.js';

const RULE = { id: 'area/rule' };
const IN_PACKAGE = { path: 'dist/a.tgz', root: 'package/' };
const ignoring = (ignore, artifact) =>
  new Suppressor(
    { ignore: [{ rule: 'other/*' }, { rule: 'area/*', ...ignore }], baseline: new Set(['known']) },
    artifact,
  );

test.each([
  [{}, {}, true],
  [{ rule: 'are/*' }, {}, false],
  [{ rule: 'area/' }, {}, false],
  [{ isExpired: true }, {}, false],
  [{ artifact: ['dist/*'] }, {}, true],
  [{ artifact: ['other/*'] }, {}, false],
  [{ entry: ['**'] }, {}, false],
  [{ entry: ['a'] }, { entry: './package/a' }, true],
  [{ entry: ['package/a'] }, { entry: './package/a' }, true],
  [{ entry: ['b'] }, { entry: 'package/a' }, false],
  [{ entry: ['a.tgz'] }, { entry: 'b', within: ['package/a.tgz'] }, true],
  [{ entry: ['a.tgz!/b'] }, { entry: 'b', within: ['package/a.tgz'] }, true],
  [{}, { omitted: 1 }, false],
  [{}, { rule: { ...RULE, kind: 'fixed' } }, false],
])('the ignore %j covers the fault %j: %s', (ignore, fault, expected) => {
  const suppressor = ignoring(ignore, IN_PACKAGE);
  expect(suppressor.isIgnored({ rule: RULE, ...fault })).toBe(expected);
  expect([...suppressor.usedIgnores]).toEqual(expected ? [1] : []);
});

test('an ignore for artifacts does not cover the run', () => {
  expect(
    [{}, { artifact: ['*.tgz'] }, { entry: ['b'] }].map((ignore) =>
      ignoring(ignore).isIgnored({ rule: RULE, entry: 'a' }),
    ),
  ).toEqual([true, false, false]);
});

test('a baseline covers known findings of artifacts, unless they are fixed', () => {
  const covers = (artifact, fingerprint, kind) =>
    ignoring({}, artifact).isBaselined({
      fault: { rule: { ...RULE, kind } },
      finding: { fingerprint, severity: 'error' },
    });
  expect([
    covers(IN_PACKAGE, 'known'),
    covers(IN_PACKAGE, 'other'),
    covers(IN_PACKAGE, 'known', 'fixed'),
    covers(undefined, 'known'),
  ]).toEqual([true, false, false, false]);
});
