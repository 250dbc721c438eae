import { CHART, chart } from '../../../../test/samples/helm.js';
import { testRule } from '../../../../test/support/rules.js';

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
