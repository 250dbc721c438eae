import { CHART, chart, DATABASE_CHART, NEEDS_DATABASE } from '../../../../test/samples/helm.js';
import { testRule } from '../../../../test/support/rules.js';

const PACKED = { 'charts/any-name.tgz': DATABASE_CHART };

testRule('helm/missing-dependency', {
  finds: {
    'absent.tgz': chart(NEEDS_DATABASE),
    'requirements.tgz': chart(CHART, { 'requirements.yaml': 'dependencies: [{ name: db }]' }),
  },
  spares: {
    'packed.tgz': chart(NEEDS_DATABASE, PACKED),
    'folder.tgz': chart(NEEDS_DATABASE, { 'charts/any-name/Chart.yaml': CHART.replace('demo', 'db') }),
  },
});

testRule('helm/duplicate-dependency', {
  finds: {
    'twice.tgz': chart(`${CHART}dependencies: [{ name: db }, { name: db }]\n`, PACKED),
  },
  spares: {
    'alias.tgz': chart(`${CHART}dependencies: [{ name: db }, { name: db, alias: cache }]\n`, PACKED),
  },
});

testRule('helm/undeclared-subchart', {
  finds: {
    'packed.tgz': chart(CHART, PACKED),
  },
  spares: {
    'hidden.tgz': chart(CHART, { 'charts/.db.tgz': DATABASE_CHART }),
  },
});
