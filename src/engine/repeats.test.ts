import { expect, test } from 'vitest';
import { faultOf } from '../faults/fault.js';
import { msg, quote } from '../text/message.js';
import { toFinding } from './findings.js';
import { collapseRepeats } from './repeats.js';

const RULE = { id: 'area/rule', fix: '' };
const pending = (details) =>
  toFinding(faultOf(RULE, msg`Wrong ${quote('a')}.`, details), details.severity ?? 'error', 'schema_error');
const collapsed = (faults, max) =>
  collapseRepeats(faults.map(pending), max).map(({ finding }) => [finding.message, finding.folded]);

test('the last listed finding of a rule counts the others, for each severity', () => {
  expect(collapsed([{}, {}, { omitted: 5 }, { severity: 'note' }], 2)).toEqual([
    ['Wrong "a".', undefined],
    ['Wrong "a".', 6],
    ['Wrong "a".', undefined],
  ]);
});

test('faults of one cause are one finding, unless all are asked for', () => {
  const faults = [{ sharesCause: true }, {}, { sharesCause: true, omitted: 1000 }];
  expect(collapsed(faults)).toEqual([
    ['Wrong "a". There are 1,001 more like it.', undefined],
    ['Wrong "a".', undefined],
  ]);
  expect(collapsed(faults, Infinity)).toHaveLength(3);
});
