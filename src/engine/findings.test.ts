import { expect, test } from 'vitest';
import { faultOf } from '../faults/fault.js';
import { msg, quote } from '../text/message.js';
import { byImportance, toFinding } from './findings.js';

const RULE = { id: 'area/rule', fix: 'Mend it.' };
const findingOf = (details, message = 'Wrong.') =>
  toFinding(faultOf(RULE, message, details), 'error', 'schema_error').finding;
const BARE = {
  class: 'schema_error',
  rule: 'area/rule',
  severity: 'error',
  message: 'Wrong.',
  hint: 'Mend it.',
  fingerprint: '',
};

test.each([
  [{}, {}],
  [
    { entry: 'b', within: ['a'], line: 1, column: 2, pointer: ['c', 0], omitted: 3 },
    { entry: 'a!/b', within: ['a'], line: 1, column: 2, field: 'c[0]', folded: 3 },
  ],
  [{ file: 'a.yml', line: 1, column: 2 }, { source: { path: 'a.yml', line: 1 } }],
])('a fault at %j has only the fields that it needs', (details, fields) => {
  expect(findingOf(details)).toStrictEqual({ ...BARE, ...fields });
});

test('the parts of a message are kept only while they spell it', () => {
  expect(findingOf({}, msg`A ${quote('b')}.`).parts).toEqual(['A ', { value: 'b' }, '.']);
  expect(findingOf({}, msg`${'a'.repeat(2000)} ${quote('b')}.`)).not.toHaveProperty('parts');
});

test('findings sort by severity, rule, entry, line and message', () => {
  const sorted = [
    {},
    { message: 'Wrong again.', line: 2 },
    { line: 2 },
    { line: 10 },
    { entry: 'A' },
    { entry: 'B' },
    { rule: 'b/a' },
    { severity: 'warning' },
    { severity: 'note' },
  ].map((fields) => ({ ...BARE, ...fields }));
  expect(sorted.toReversed().sort(byImportance)).toEqual(sorted);
});
