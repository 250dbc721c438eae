import { npmPackage } from '../../../../test/samples/npm.js';
import { config } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

const withName = (name) => npmPackage({ name });

testValues('npm/name', 'names', {
  build: withName,
  finds: [
    undefined,
    1,
    '.a',
    '-a',
    '@s/.a',
    'Node_Modules',
    'favicon.ico',
    'a b',
    'a/b',
    '@s/a/b',
    '@/a',
    'x@s/a',
    '@s t/a',
    'é',
  ],
  spares: ['a', 'a.b_c-d', '@scope/a', '@scope/_a', '@s.t/a.b', "a~'!()*", 'node_modules2'],
});

testValues('npm/legacy-name', 'names', {
  build: withName,
  finds: ['@S/a', '@s/a~', 'a!', 'a'.repeat(215)],
  spares: ['@s~/a', 'a'.repeat(214), 'A B', '_A'],
});

testValues('npm/version', 'versions', {
  build: (version) => npmPackage({ version }),
  finds: [undefined, 1, '', '01.0.0', '1.0.0.0', ' 1.0.0', '1.0.0 ', 'vv1.0.0', '1.v0.0', '=1.0.0', '1.0.0-'],
  spares: ['0.0.0', '10.20.30', 'v1.0.0', '1.0.0-dev.1+build'],
});

testValues('npm/private', 'values', {
  build: (value) => npmPackage({ private: value }),
  finds: [true],
  spares: [false, 'false'],
});
