import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { CHART, chart, DATABASE_CHART, NEEDS_DATABASE } from '../../../test/samples/helm.js';
import { testRule, testValues } from '../../../test/support/rules.js';
import { numbered } from '../../../test/support/samples.js';

const holding = (subchart) => chart(CHART, { 'charts/db.tgz': subchart });
const withinDatabase = (files) => chart(NEEDS_DATABASE, { 'charts/db.tgz': chart(CHART.replace('demo', 'db'), files) });

testRule('helm/bad-subchart', {
  finds: {
    'text.tgz': holding('broken'),
    'cut.tgz': holding(DATABASE_CHART.subarray(0, -11)),
    'no-chart-file.tgz': holding(tgz({ 'db/values.yaml': '' })),
    'no-name.tgz': holding(chart('version: 1.0.0')),
    'no-version.tgz': chart(CHART, { 'charts/db/Chart.yaml': 'name: db' }),
    'zip.tgz': holding(zip({ 'db/Chart.yaml': CHART })),
    'plain-tar.tgz': holding(tar({ 'db/Chart.yaml': CHART })),
    'escaping-entry.tgz': holding(tgz({ 'db/Chart.yaml': CHART, 'db/../x': '' })),
    'within-a-subchart.tgz': withinDatabase({ 'charts/cache.tgz': 'broken' }),
    'folder-within-a-subchart.tgz': withinDatabase({ 'charts/cache/Chart.yaml': 'version: 1.0.0' }),
    'syntax.tgz': chart(CHART, { 'charts/db/Chart.yaml': 'name: [' }),
  },
  spares: {
    'two-levels.tgz': withinDatabase({ 'charts/cache.tgz': chart(CHART) }),
    'not-in-charts.tgz': chart(CHART, { 'files/db.tgz': tgz({}) }),
    'ignored-by-helm.tgz': chart(CHART, { 'charts/_ignored.tgz': tgz({}) }),
  },
});

testValues('helm/bad-subchart', 'where a subchart without a name lies', {
  build: (path) =>
    chart(CHART, { 'charts/ab/Chart.yaml': CHART, 'charts/ab/charts/cd/Chart.yaml': CHART, [path]: 'version: 1.0.0' }),
  finds: ['charts/ab/charts/cd/charts/ef/Chart.yaml'],
  spares: ['charts/_ab/charts/cd/Chart.yaml', 'charts/ab/files/Chart.yaml', 'charts/ab/Chart.yaml.in'],
});

testValues('manifest/complexity', 'the number of subcharts of 900 KiB', {
  build: (count) =>
    chart(
      CHART,
      numbered(count, (index) => [`charts/a${index}/Chart.yaml`, `${CHART}#${'a'.repeat(900 * 1024)}`]),
    ),
  finds: [3],
  spares: [2],
});

testRule('helm/not-a-subchart', {
  finds: { 'folder.tgz': chart(CHART, { 'charts/old/values.yaml': 'a: 1' }) },
  spares: { 'ignored-by-helm.tgz': chart(CHART, { 'charts/_old/values.yaml': 'a: 1' }) },
});

testValues('helm/not-a-subchart', 'what else lies in charts/', {
  build: (path) => chart(CHART, { 'charts/db/Chart.yaml': CHART, [path]: 'a: 1' }),
  finds: ['charts/README.md', 'charts/old/values.yaml', 'charts/db/charts/old/templates/a.yaml'],
  spares: [
    'charts/db.tgz.prov',
    'charts/.gitkeep',
    'charts/_old/a',
    'charts/db/values.yaml',
    'files/charts/a',
    'charts/empty/',
  ],
});

testValues('helm/bad-subchart', "a subchart's further fields", {
  build: (yaml) => chart(CHART, { 'charts/db/Chart.yaml': CHART + yaml }),
  finds: ['keywords: a'],
  spares: ['keywords: [a]'],
});
