import { expect, test } from 'vitest';
import { xz } from '../../scripts/fixtures/compressors.js';
import { tar } from '../../scripts/fixtures/tar.js';
import { CHART, chart, chartFiles, DATABASE_CHART } from '../../test/samples/helm.js';
import { numbered } from '../../test/support/samples.js';
import { brief, findingsIn, snapshot, workspace } from '../../test/support/workspace.js';
import { check, extract } from '../index.js';

const CONFIG = { 'packgate.yml': 'rules: { helm/undeclared-subchart: off }' };
const checkChart = (bytes, options = {}) => check({ cwd: workspace({ 'a.tgz': bytes, ...CONFIG }), ...options });
const holding = (subchart, count) =>
  chart(
    CHART,
    numbered(count, (index) => [`charts/${index}.tgz`, subchart]),
  );

test('a finding names the archives that it lies within', async () => {
  const report = await checkChart(holding(holding(chart(CHART, { 'charts/x.tgz': 'text' }), 1), 1));
  expect(findingsIn(report)).toMatchObject([
    {
      rule: 'helm/bad-subchart',
      entry: 'demo/charts/0.tgz!/demo/charts/0.tgz!/demo/charts/x.tgz',
      within: ['demo/charts/0.tgz', 'demo/charts/0.tgz'],
    },
  ]);
});

test('the entries of all nested archives count towards one cap', async () => {
  // Two files of the chart itself, three subcharts, and two files in each.
  const bytes = holding(DATABASE_CHART, 3);
  expect(brief(await checkChart(bytes, { caps: { max_entries: 11 } }))).toEqual([]);
  expect(brief(await checkChart(bytes, { caps: { max_entries: 10 } }))).toEqual([
    'error size_limit_exceeded caps/entries',
  ]);
});

test('the bytes of all nested archives count towards one cap', async () => {
  const subchart = chart(CHART, { zeros: Buffer.alloc(100_000) });
  const caps = { max_total_bytes: 250_000 };
  expect(brief(await checkChart(holding(subchart, 2), { caps }))).toEqual([]);
  expect(brief(await checkChart(holding(subchart, 3), { caps }))).toEqual([
    'error size_limit_exceeded caps/total-bytes',
  ]);
});

test('a bomb that is spread over many subcharts ends the read', async () => {
  const subchart = chart(CHART, { zeros: Buffer.alloc(8 * 2 ** 20) });
  const report = await checkChart(holding(subchart, 2000));
  expect(brief(report)).toContain('error size_limit_exceeded caps/ratio');
  expect(report.artifacts[0].entries).toBeLessThan(200);
});

test('a codec can be entered again within its own stream', async () => {
  const bytes = xz(tar(chartFiles(CHART, { 'charts/db.tgz': xz(tar(chartFiles(CHART))) })));
  expect(findingsIn(await checkChart(bytes, { profile: 'helm' })).map(({ message }) => message)).toContain(
    'The subchart cannot be loaded. It is a tar.xz; Helm reads only tar.gz.',
  );
});

test('extract leaves a nested archive packed', async () => {
  const cwd = workspace({ 'a.tgz': holding(DATABASE_CHART, 1) });
  await extract('a.tgz', { cwd, to: 'out' });
  expect(snapshot(`${cwd}/out/demo/charts`, 'hex')).toEqual({ '0.tgz': DATABASE_CHART.toString('hex') });
});
