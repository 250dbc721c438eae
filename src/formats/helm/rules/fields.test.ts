import { CHART, chart, DATABASE_CHART } from '../../../../test/samples/helm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('helm/api-version', {
  finds: {
    'unknown.tgz': chart(CHART.replace('v2', 'v9')),
    'next.tgz': chart(CHART.replace('v2', 'v3')),
    'absent.tgz': chart(CHART.replace('apiVersion: v2\n', '')),
  },
  spares: {
    'first.tgz': chart(CHART.replace('v2', 'v1')),
  },
});

testRule('helm/loose-version', {
  finds: {
    'leading-v.tgz': chart(CHART.replace('1.0.0', 'v1.0.0')),
    'number.tgz': chart(CHART.replace('1.0.0', '1.2')),
    'app-version.tgz': chart(`${CHART}appVersion: 1.10\n`),
  },
  spares: {
    'quoted.tgz': chart(`${CHART}appVersion: "1.10"\n`),
  },
});

testRule('helm/maintainer', {
  finds: {
    'nameless.tgz': chart(`${CHART}maintainers: [{ name: a }, { url: a }]\n`),
  },
  spares: {
    'named.tgz': chart(`${CHART}maintainers: [{ name: a }]\n`),
  },
});

testValues('helm/api-version', 'values', {
  build: (value) => chart(CHART.replace('v2', value)),
  finds: ['', 'v3', '2'],
  spares: ['v1'],
});

testValues('helm/loose-version', 'fields', {
  build: (yaml) => chart(`${CHART}${yaml}`),
  finds: ['version: 1.1', 'version: "1"', 'appVersion: true', 'appVersion: 1.10'],
  spares: ['version: a', 'appVersion: "1.10"'],
});

const withDatabase = (dependency) =>
  chart(`${CHART}dependencies: [{ name: db, version: 1.x, ${dependency} }]\n`, { 'charts/db.tgz': DATABASE_CHART });

testRule('helm/field-type', {
  finds: { 'keywords.tgz': chart(`${CHART}keywords: a, b\n`), 'alias.tgz': withDatabase('alias: a.b') },
  spares: { 'list.tgz': chart(`${CHART}keywords: [a, 1]\n`), 'plain-alias.tgz': withDatabase('alias: a_b-C') },
});

// Each verdict is that of Helm 4.2.
testValues('helm/field-type', 'fields', {
  build: (yaml) => chart(CHART + yaml),
  finds: [
    ...['keywords: [[a]]', 'sources: a', 'maintainers: [a]', 'maintainers: [null]', 'maintainers: [{ name: [a] }]'],
    ...[
      'annotations: [a]',
      'annotations: { a: [1] }',
      'deprecated: 1',
      'description: [a]',
      'tags: [a]',
      'dependencies: a',
    ],
    ...['tags: a', 'import-values: a', 'enabled: x', 'condition: [a]'].map(
      (field) => `dependencies: [{ name: db, ${field} }]`,
    ),
  ],
  spares: ['keywords:', 'annotations: { a: 1 }', 'deprecated: yes', 'description: 1', 'other: [a]', 'constructor: [a]'],
});
