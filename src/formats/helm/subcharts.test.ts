import { tgz } from '../../../scripts/fixtures/tar.js';
import { CHART, chart, DATABASE_CHART } from '../../../test/samples/helm.js';
import { testRule } from '../../../test/support/rules.js';

const holding = (subchart) => chart(CHART, { 'charts/db.tgz': subchart });

testRule('helm/bad-subchart', {
  finds: {
    'text.tgz': holding('broken'),
    'cut.tgz': holding(DATABASE_CHART.subarray(0, -11)),
    'no-chart-file.tgz': holding(tgz({ 'db/values.yaml': '' })),
    'no-name.tgz': holding(chart('version: 1.0.0')),
    'syntax.tgz': chart(CHART, { 'charts/db/Chart.yaml': 'name: [' }),
  },
  spares: {
    'ignored-by-helm.tgz': chart(CHART, { 'charts/_ignored.tgz': '' }),
  },
});
