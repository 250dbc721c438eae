import { CHART, chart, NEEDS_DATABASE } from '../../../../test/samples/helm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const NO_TEMPLATE = { 'templates/secret.yaml': undefined };

testRule('helm/template-extension', {
  finds: {
    'markdown.tgz': chart(CHART, { 'templates/a.md': '' }),
  },
  spares: {
    'notes.tgz': chart(CHART, { 'templates/NOTES.txt': '', 'README.md': '' }),
  },
});

testRule('helm/empty', {
  finds: {
    'empty.tgz': chart(CHART, NO_TEMPLATE),
  },
  spares: {
    'definitions.tgz': chart(CHART, { ...NO_TEMPLATE, 'crds/a.yaml': '' }),
  },
});

testValues('helm/template-extension', 'paths', {
  build: (path) => chart(CHART, { [path]: '' }),
  finds: ['templates/a.yaml.bak', 'templates/yaml'],
  spares: ['templates/a.yml', 'templates/_a.tpl', 'templates/NOTES.txt', 'files/templates/a'],
});

testValues('helm/empty', 'the only other file', {
  build: ([yaml, path]) => chart(yaml, { 'templates/secret.yaml': undefined, [path]: '' }),
  finds: [[CHART, 'a/crds/a.yaml']],
  spares: [
    [CHART, 'crds/a.yaml'],
    [CHART, 'charts/a'],
    [NEEDS_DATABASE, 'a'],
  ],
});
