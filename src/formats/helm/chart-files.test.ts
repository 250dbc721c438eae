import { tgz } from '../../../scripts/fixtures/tar.js';
import { CHART, chart, chartFiles } from '../../../test/samples/helm.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('helm/layout', {
  finds: {
    'outside.tgz': { content: tgz({ ...chartFiles(CHART), loose: '' }), profile: 'helm' },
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

testValues('helm/chart', 'versions', {
  build: (version) => chart(CHART.replace('1.0.0', `"${version}"`)),
  finds: ['', 'x1', '1.2.3.4', '1.', '1-', '1-a..b', '1+', '1 a'],
  spares: ['1', 'v10.20', '1.2.3-RC-1.22.33+ab-1.22.33'],
});

testValues('helm/chart', 'fields', {
  build: (yaml) => chart(yaml),
  finds: ['', '- a', CHART.replace('demo', 'a/'), CHART.replace('demo', '/a'), `${CHART}type: other`],
  spares: [`${CHART}type: library`, `${CHART}type: application`, `${CHART}name: again`, CHART.replace('demo', '1')],
});

testValues('helm/chart', 'the other YAML files', {
  build: (files) => chart(CHART, files),
  finds: [{ 'values.yaml': '- a' }, { 'Chart.lock': 'a' }, { 'requirements.yaml': '1' }],
  spares: [{ 'values.yaml': '# none' }, { 'other.yaml': '- a' }],
});

const withSchema = (text) => chart(CHART, { 'values.schema.json': text });

testRule('helm/values-schema', {
  finds: { 'cut-short.tgz': withSchema('{ "type": '), 'list.tgz': withSchema('[]'), 'empty.tgz': withSchema('') },
  spares: { 'byte-order-mark.tgz': withSchema('\ufeff{ "a": 1, "a": 2 }'), 'true.tgz': withSchema('true') },
});
