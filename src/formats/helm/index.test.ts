import { CHART, chart, DATABASE_CHART } from '../../../test/samples/helm.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('helm', {
  'demo-1.0.0.tgz': chart(`${CHART}dependencies: [{ name: db }, { name: db, alias: cache, version: 1.x }]\n`, {
    'charts/db.tgz': DATABASE_CHART,
  }),
});
