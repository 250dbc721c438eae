import { describe, expect, test } from 'vitest';
import { render } from '../run/render.js';
import { visible } from '../text/escape.js';
import { renderDiff } from './render-difference.js';

const finding = (fields = {}) => ({
  class: 'schema_error',
  rule: 'npm/name',
  severity: 'error',
  message: 'Wrong.',
  hint: 'Mend it.',
  fingerprint: 'f',
  ...fields,
});
const artifact = (path, fields = {}) => ({
  path,
  profile: 'npm',
  size: 1000,
  sha256: '',
  verdict: 'pass',
  entries: 0,
  findings: [],
  ...fields,
});
const changes = (fields) => ({
  base: 'old.tgz',
  size_delta: 0,
  unpacked_delta: 0,
  added: [],
  removed: [],
  changed: [],
  ...fields,
});
const report = (artifacts, fields = {}) => ({
  verdict: 'warn',
  counts: { errors: 0, warnings: 1, notes: 2, ignored: 0, baselined: 3 },
  artifacts,
  findings: [],
  ...fields,
});
const files = (count) => Array.from({ length: count }, (_, index) => ({ path: `f${index}`, delta: (index % 4) - 2 }));

/** The cases that the whole run of test/outputs.test.ts does not have. */
const RARE = report(
  [
    artifact('a.tgz', { changes: changes({}) }),
    artifact('b.tgz', { entries: 1, changes: changes({ size_delta: 1, incomplete: 'it is cut short' }) }),
    artifact('c.tgz', { changes: changes({ size_delta: -1000, unpacked_delta: -5, changed: files(7) }) }),
    artifact('d.tgz', { changes: changes({ size_delta: 1000, removed: files(1) }) }),
    artifact('e.tgz', {
      verdict: 'warn',
      findings: [
        finding({ severity: 'warning', entry: '', new: true }),
        finding({ severity: 'warning', entry: '', hint: 'Or this.', source: { path: 'a b' } }),
        finding({ severity: 'note', hint: 'Or this.', folded: 1 }),
        finding({ severity: 'note', rule: 'npm/no-type', hint: 'Or this.' }),
      ],
    }),
  ],
  {
    shard: { index: 1, count: 2 },
    removed_artifacts: ['x.tgz', 'y.tgz'],
    findings: [finding({ rule: 'hygiene/token' })],
  },
);

test.each(['text', 'markdown', 'junit', 'gitlab'])('rare cases as %s', async (format) => {
  expect(await render(RARE, format, { failOn: 'never' })).toMatchSnapshot();
});

test.each(['text', 'markdown'])('a run without artifacts, and one of clean ones, as %s', async (format) => {
  expect(await render(report([]), format)).toMatchSnapshot();
  expect(await render(report([artifact('a.tgz'), artifact('b.tgz')]), format)).toMatchSnapshot();
});

test('SARIF gives a rule that is off the lowest level, and keeps the 5,000 worst results', async () => {
  const findings = [...Array(5000).fill(finding({ severity: 'note', rule: 'npm/no-type' })), finding()];
  const [run] = JSON.parse(await render(report([artifact('a.tgz', { findings })]), 'sarif', { category: 'a/' })).runs;
  expect([run.results.length, run.results[0].level, run.automationDetails.id]).toEqual([5000, 'error', 'a/']);
  expect(run.tool.driver.rules.at(-1)).toMatchObject({
    defaultConfiguration: { level: 'note' },
    properties: { 'problem.severity': 'recommendation' },
  });
});

test('Markdown gives up detail step by step, and says what it left out', async () => {
  const findings = Array.from({ length: 40 }, (_, index) => finding({ entry: `e${index}` }));
  const artifacts = Array.from({ length: 20 }, (_, index) =>
    artifact(`${index}.tgz`, index < 18 ? { findings, changes: changes({ added: files(120) }) } : {}),
  );
  const large = report(artifacts, { removed_artifacts: ['x', 'y', 'z'] });
  const outlines = [];
  for (const maxBytes of [Infinity, 30_000, 9000, 4000, 2500, 1200]) {
    const text = await render(large, 'markdown', { maxBytes, changedPolicyFiles: ['a', 'b'] });
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(maxBytes);
    outlines.push([...new Set(text.match(/^(?:…and|The findings|\*\*No longer|Files against|>).*/gm))].join('\n'));
  }
  expect(outlines.join('\n\n')).toMatchSnapshot();
});

describe.each(['text', 'markdown'])('a diff as %s', (format) => {
  const sides = {
    old: { path: 'a', size: 1 },
    new: { path: 'b', size: 2, sha256: 'abc' },
    added: [],
    removed: [],
    changed: [],
    causes: [],
  };
  const changed = [
    { path: 'time', fields: ['mtime'], values: {} },
    { path: 'kind', fields: ['mode', 'type'], values: { type: ['file', 'fifo'] }, patch: '@@\n-a\n+b\n c' },
  ];
  const causes = [{ class: 'not_reproducible', kind: 'order', message: 'Why.', hint: 'How.' }];

  test.each([
    { identical: true },
    { same_content: true, causes },
    { changed, added: [{ path: 'x', size: 1 }], removed: [{ path: 'y', size: 2 }] },
  ])('case %#', (fields) => {
    expect(
      visible(renderDiff({ ...sides, ...fields }, format, { color: true })).replaceAll('\\n', '\n'),
    ).toMatchSnapshot();
  });
});
