import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('npm/field-type', {
  finds: {
    'module.tgz': npmPackage({ module: 1 }),
    'dependencies.tgz': npmPackage({ dependencies: 'a' }),
  },
  spares: {
    'false-and-null.tgz': npmPackage({ main: false, browser: false, types: null }),
  },
});

testRule('npm/repository', {
  finds: {
    'prose.tgz': npmPackage({ repository: 'not a url' }),
    'no-url.tgz': npmPackage({ repository: { type: 'git' } }),
  },
  spares: {
    'shorthand.tgz': npmPackage({ repository: 'demo/demo' }),
    'url.tgz': npmPackage({ repository: { url: 'git+https://example.com/demo.git' } }),
  },
});
