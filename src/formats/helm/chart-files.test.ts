import { tgz } from '../../../scripts/fixtures/tar.js';
import { CHART, chart, chartFiles } from '../../../test/samples/helm.js';
import { testRule } from '../../../test/support/rules.js';

testRule('helm/layout', {
  finds: {
    'outside.tgz': tgz({ ...chartFiles(CHART), loose: '' }),
    'no-chart-file.tgz': { content: chart(CHART, { 'Chart.yaml': undefined }), profile: 'helm' },
  },
  spares: {
    'with-a-package-json.tgz': chart(`\ufeff${CHART}`, { 'package.json': '' }),
  },
});

testRule('helm/chart', {
  finds: {
    'name.tgz': chart(CHART.replace('demo', 'a/b')),
    'object-as-name.tgz': chart(CHART.replace('demo', '{ toString: 1 }')),
    'version.tgz': chart(CHART.replace('1.0.0', 'latest')),
    'type.tgz': chart(`${CHART}type: plugin\n`),
    'list.tgz': chart('- a\n'),
    'values.tgz': chart(CHART, { 'values.yaml': '- a\n' }),
  },
  spares: {
    'library.tgz': chart(`${CHART}type: library\n`, { 'values.yaml': 'a: 1\na: 2\n', 'Chart.lock': '' }),
  },
});
