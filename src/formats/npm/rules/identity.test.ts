import { npmPackage } from '../../../../test/samples/npm.js';
import { config } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('npm/name', {
  finds: {
    'underscore.tgz': npmPackage({ name: '_a' }),
    'absent.tgz': npmPackage({ name: undefined }),
    'dot-after-scope.tgz': npmPackage({ name: '@a/.b' }),
    'reserved.tgz': npmPackage({ name: 'Node_Modules' }),
    'space.tgz': npmPackage({ name: 'a b' }),
  },
  spares: {
    'scoped.tgz': npmPackage({ name: '@a/_b.c-d' }),
  },
});

testRule('npm/legacy-name', {
  finds: {
    'capital.tgz': npmPackage({ name: 'Demo' }),
    'bracket.tgz': npmPackage({ name: 'a(b)' }),
    'long.tgz': npmPackage({ name: 'a'.repeat(215) }),
  },
  spares: {
    'odd-scope.tgz': npmPackage({ name: '@a~b/c' }),
    'longest.tgz': npmPackage({ name: 'a'.repeat(214) }),
  },
});

testRule('npm/version', {
  finds: {
    'two-numbers.tgz': npmPackage({ version: '1.0' }),
    'leading-zero.tgz': npmPackage({ version: '1.02.0' }),
  },
  spares: {
    'leading-v.tgz': npmPackage({ version: 'v1.0.0-rc.1' }),
  },
});

testRule('npm/private', {
  finds: {
    'private.tgz': npmPackage({ private: true }),
  },
  spares: {
    'public.tgz': npmPackage({ private: false }),
    'private-registry.tgz': { content: npmPackage({ private: true }), ...config('upload-rules: false') },
  },
});
