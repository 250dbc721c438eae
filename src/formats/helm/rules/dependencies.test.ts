import { CHART, chart, DATABASE_CHART, NEEDS_DATABASE } from '../../../../test/samples/helm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

const DATABASE_YAML = CHART.replace('demo', 'db');

testValues('helm/missing-dependency', 'where the subchart lies', {
  build: (path) => chart(NEEDS_DATABASE, { [path]: path.endsWith('.yaml') ? DATABASE_YAML : DATABASE_CHART }),
  finds: [
    'charts/_db.tgz',
    'charts/.db/Chart.yaml',
    'charts/a/charts/db.tgz',
    'charts/a/charts/db/Chart.yaml',
    'a/charts/db.tgz',
    'charts/db.tgz.bak',
  ],
  spares: ['charts/any.tgz', 'charts/any/Chart.yaml'],
});
