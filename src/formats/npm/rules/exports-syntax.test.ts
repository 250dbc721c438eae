import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('npm/invalid-exports', {
  finds: {
    'no-dot.tgz': npmPackage({ exports: { '.': 'index.js' } }),
    'parent.tgz': npmPackage({ exports: './a/%2e%2e/index.js' }),
    'number.tgz': npmPackage({ exports: { '.': 1 } }),
    'mixed.tgz': npmPackage({ exports: { '.': { './c': './index.js' } } }),
    'no-usable-fallback.tgz': npmPackage({ exports: ['index.js'] }),
  },
  spares: {
    'hidden.tgz': npmPackage({ exports: { '.': './index.js', './a': null } }),
  },
});

testRule('npm/invalid-imports', {
  finds: {
    'key.tgz': npmPackage({ imports: { a: './index.js' } }),
    'target.tgz': npmPackage({ imports: { '#a': '../a.js' } }),
  },
  spares: {
    'package.tgz': npmPackage({ imports: { '#a': { node: 'other', default: './index.js' } } }),
  },
});

testRule('npm/folder-mapping', {
  finds: {
    'folder.tgz': npmPackage({ exports: { '.': './index.js', './b/': './b/' } }),
  },
  spares: {
    'with-a-pattern.tgz': npmPackage({ exports: { '.': './index.js', './': './', './*': './*' } }),
  },
});

testRule('npm/condition-order', {
  finds: {
    'after-default.tgz': npmPackage({ exports: { default: './index.js', require: './index.js' } }),
    'late-types.tgz': npmPackage({ exports: { require: './index.js', types: './index.d.ts' } }, { 'index.d.ts': '' }),
    'late-module.tgz': npmPackage({ exports: { require: './index.js', module: './a.mjs' } }, { 'a.mjs': ESM }),
  },
  spares: {
    'own-types.tgz': npmPackage(
      { exports: { require: { types: './index.d.ts', default: './index.js' }, types: './index.d.ts' } },
      { 'index.d.ts': '' },
    ),
  },
});

testRule('npm/fallback-array', {
  ...turningOn('npm/fallback-array'),
  finds: {
    'array.tgz': npmPackage({ exports: ['./index.js'] }),
  },
  spares: {
    'single.tgz': npmPackage({ exports: './index.js' }),
  },
});
