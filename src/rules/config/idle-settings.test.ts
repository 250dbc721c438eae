import { tar } from '../../../scripts/fixtures/tar.js';
import { TWO_FILES } from '../../../test/samples/archives.js';
import { config } from '../../../test/support/fixtures.js';
import { testRule } from '../../../test/support/rules.js';

testRule('config/unused-ignore', {
  finds: {
    'unused.tar': { content: TWO_FILES, ...config('ignore:\n  - rule: hygiene/litter') },
  },
  spares: {
    'used.tar': { content: tar({ 'a~': '' }), ...config('ignore:\n  - rule: hygiene/litter') },
  },
});

testRule('config/expired-ignore', {
  finds: {
    'expired.tar': { content: TWO_FILES, ...config('ignore:\n  - { rule: hygiene/cache, until: 2020-01-01 }') },
  },
  spares: {
    'current.tar': {
      content: tar({ 'a.pyc': '' }),
      ...config('ignore:\n  - { rule: hygiene/cache, until: 2999-01-01 }'),
    },
  },
});

testRule('config/unmatched-paths', {
  finds: {
    'unmatched.tar': { content: TWO_FILES, paths: ['unmatched.tar', '*.whl'] },
    'in-the-config.tar': { content: TWO_FILES, paths: [], ...config('artifacts:\n  - "*.tar"\n  - "*.whl"') },
  },
  spares: {
    'matched.tar': { content: TWO_FILES, paths: ['matched.*'] },
  },
});
