import { tgz } from '../../../scripts/fixtures/tar.js';
import { CHART, chart, NEEDS_DATABASE } from '../../../test/samples/helm.js';
import { testRule } from '../../../test/support/rules.js';

const NEEDS_ITSELF = `${CHART}dependencies: [{ name: demo }]\n`;
const nested = (depth) => (depth > 0 ? chart(NEEDS_ITSELF, { 'charts/demo.tgz': nested(depth - 1) }) : chart(CHART));
const SPARSE = { 'GNU.sparse.size': '100', 'GNU.sparse.map': '99,1' };

testRule('caps/nesting', {
  finds: {
    'five-deep.tgz': nested(5),
    'sparse.tgz': {
      content: tgz({ 'demo/Chart.yaml': NEEDS_DATABASE, 'demo/charts/db.tgz': { data: 'x', pax: SPARSE } }),
      also: ['archive/sparse-entry'],
    },
  },
  spares: {
    'four-deep.tgz': nested(4),
  },
});
