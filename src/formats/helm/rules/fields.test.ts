import { CHART, chart } from '../../../../test/samples/helm.js';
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
