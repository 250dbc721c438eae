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
    'alias.tgz': chart(`${CHART}dependencies: [{ name: db }, { name: db, alias: cache, version: 1.x }]\n`, PACKED),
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

const withSubchart = (dependency, ...versions) =>
  chart(
    `${CHART}dependencies: [{ name: db, ${dependency} }]\n`,
    Object.fromEntries(
      versions.map((version) => [`charts/db-${version}/Chart.yaml`, `name: db\nversion: ${version}\n`]),
    ),
  );

testRule('helm/stale-subchart', {
  finds: {
    'older.tgz': withSubchart('version: 2.x', '1.0.0'),
    'alias-without-version.tgz': withSubchart('alias: cache', '1.0.0'),
  },
  spares: {
    'in-range.tgz': withSubchart('version: 1.x', '1.0.0'),
    'one-of-two.tgz': withSubchart('version: 2.x', '2.1.0', '1.0.0'),
  },
});

// Each verdict is that of Helm 4.2, but for the range that nothing can read.
testValues('helm/stale-subchart', 'ranges and versions', {
  build: ([range, version]) => withSubchart(`version: "${range}"`, version),
  finds: [
    ['>1', '1.4.0'],
    ['>=1.0.0, <1.4', '1.4.0'],
    ['*', '1.4.0-rc.1'],
    ['^1.0.0', '1.4.0-rc.1'],
    ['=>2', 'v1.4'],
  ],
  spares: [
    ...['1.4', '>=1.0.0, <2', '~>1.4', '!=1.3.0', '=>1.0', 'v1.4.0', '*', 'junk'].map((range) => [range, '1.4.0']),
    ['>=1.0.0-0', '1.4.0-rc.1'],
    ['1.x.x-0', '1.4.0-rc.1'],
  ],
});
