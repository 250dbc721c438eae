import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testValues('npm/invalid-exports', 'targets', {
  build: (target) => npmPackage({ exports: { '.': target } }),
  finds: [
    1,
    true,
    '',
    'other',
    '/index.js',
    './a/..',
    './a\\..\\b',
    './%2e%2e/a',
    './NODE_MODULES/a',
    ['a', 1],
    { import: { './a': './a' } },
  ],
  spares: [
    null,
    './index.js',
    './..a/b..',
    './node_modules2/a',
    [],
    ['a', './index.js'],
    ['./index.js', { './a': 1 }],
    [{ import: './index.js' }, 'a'],
  ],
});

testValues('npm/invalid-imports', 'targets', {
  build: (target) => npmPackage({ imports: { '#a': target } }),
  finds: ['', '.', '..', '../a', '/a', './a/../b', 1],
  spares: ['other', 'other/a.js', '@scope/a.', '.hidden', './index.js', null],
});

testValues('npm/condition-order', 'conditions', {
  build: (exports) => npmPackage({ exports }),
  finds: [
    { import: './a', types: './a' },
    { require: { node: './a' }, types: './a' },
    { default: './a', types: './a' },
    { require: './a', module: './a' },
    { default: './a', import: './a', require: './a' },
  ],
  spares: [
    { node: './a', types: './a' },
    { import: { types: './a' }, types: './a' },
    { import: { node: { types: './a' }, default: './a' }, types: './a' },
    { import: './a', module: './a', require: './a', default: './a' },
  ],
});

testValues('npm/folder-mapping', 'subpaths', {
  build: (keys) => npmPackage({ exports: Object.fromEntries(keys.map((key) => [key, key])) }),
  finds: [
    ['./a/', './b/*'],
    ['./a/', './a/b'],
  ],
  spares: [['./a/', './a/*.js'], ['./a']],
});

testValues('npm/invalid-exports', 'a target without its "./"', {
  build: (condition) => npmPackage({ exports: { [condition]: 'index.js', default: './index.js' } }),
  finds: ['types', 'require'],
  spares: [],
});
