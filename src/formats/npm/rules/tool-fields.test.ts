import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/jsnext', {
  finds: {
    'alone.tgz': npmPackage({ 'jsnext:main': 'index.js' }),
  },
  spares: {
    'with-module.tgz': npmPackage({ jsnext: 'a.mjs', module: 'a.mjs' }, { 'a.mjs': ESM }),
  },
});

testRule('npm/no-type', {
  ...turningOn('npm/no-type'),
  finds: {
    'unset.tgz': npmPackage(),
  },
  spares: {
    'set.tgz': npmPackage({ type: 'commonjs' }),
  },
});

testRule('npm/no-engines', {
  ...turningOn('npm/no-engines'),
  finds: {
    'unset.tgz': npmPackage({ engines: { npm: '*' } }),
  },
  spares: {
    'set.tgz': npmPackage({ engines: { node: '>=20' } }),
  },
});

testRule('npm/no-side-effects', {
  ...turningOn('npm/no-side-effects'),
  finds: {
    'unset.tgz': npmPackage({ browser: 'index.js' }),
  },
  spares: {
    'set.tgz': npmPackage({ browser: 'index.js', sideEffects: false }),
    'not-for-bundlers.tgz': npmPackage(),
  },
});

testValues('npm/jsnext', 'fields', {
  build: (fields) => npmPackage(fields),
  finds: [{ jsnext: 'a' }],
  spares: [{ jsnext: 'a', module: 'a' }],
});

testValues('npm/no-side-effects', 'fields', {
  ...turningOn('npm/no-side-effects'),
  build: (fields) => npmPackage(fields),
  finds: [{ module: 'a' }, { browser: 'a' }],
  spares: [{}, { module: 'a', sideEffects: false }],
});
