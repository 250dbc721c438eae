import { HELLO_TAR } from '../../../test/samples/archives.js';
import { config } from '../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const beside = (files) => ({ content: HELLO_TAR, beside: files });

testRule('config/unread-file', {
  finds: {
    'toml.tar': beside({ 'packgate.toml': '' }),
    'second-config.tar': beside({ 'packgate.yml': '', '.packgate.yml': '' }),
  },
  spares: {
    'dot-file.tar': beside({ '.packgate.yml': 'rules: { archive/case-collision: error }' }),
  },
});

testValues('config/unread-file', 'file names', {
  build: (name) => beside({ [name]: '' }),
  finds: [
    '.packgaterc',
    '.packgaterc.json',
    'packgate.config.js',
    'pack-gate.yml',
    '.github/packgate.toml',
    '.packgate',
  ],
  spares: ['packgate', 'packgate.sarif', 'packgate-baseline.json', '.packgate/a', '.github/workflows/packgate.yml'],
});

testRule('config/hidden-profile', {
  finds: { 'no-extends.tar': { content: HELLO_TAR, ...config('profiles:\n  npm: { deny: ["**/*.map"] }') } },
  spares: {
    'on-purpose.tar': {
      content: HELLO_TAR,
      ...config('profiles: { npm: { extends: archive }, archive: {}, own: {} }'),
    },
  },
});

testRule('config/no-base', {
  finds: {
    'flag.tar': { content: HELLO_TAR, caps: { max_growth: '10%' } },
    'config.tar': { content: HELLO_TAR, ...config('caps: { max_growth: 1MB }') },
    'group.tar': { content: HELLO_TAR, ...config('artifacts: [{ paths: "*.tar", caps: { max_growth: 0 } }]') },
  },
  spares: {
    'with-a-base.tar': {
      content: HELLO_TAR,
      caps: { max_growth: '10%' },
      base: 'base',
      beside: { 'base/with-a-base.tar': HELLO_TAR },
    },
  },
});
