import { CJS, npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const NO_INDEX = { 'index.js': undefined };

testRule('npm/missing-entry-point', {
  finds: {
    'main.tgz': npmPackage({ main: 'main' }, { ...NO_INDEX, 'main.cjs': CJS }),
    'module.tgz': npmPackage({ module: 'esm/index.js' }),
    'browser.tgz': npmPackage({ browser: 'browser.js' }),
    'bin.tgz': npmPackage({ bin: { gone: 'gone.js' } }),
    'bin-list.tgz': npmPackage({ bin: ['gone.js'] }),
    'exports-case.tgz': npmPackage({ exports: './Index.js' }),
    'condition.tgz': npmPackage({ exports: { '.': './index.js', './a': { import: './a.mjs' } } }),
    'first-fallback.tgz': npmPackage({ exports: ['./gone.js', './index.js'] }),
  },
  spares: {
    'folder.tgz': npmPackage({ main: 'lib' }, { ...NO_INDEX, 'lib/index.js': CJS }),
    'no-main.tgz': npmPackage({ main: undefined }, { ...NO_INDEX, 'a.css': '' }),
    'one-platform.tgz': npmPackage(
      { main: 'a', peerDependencies: { 'react-native': '*' } },
      { ...NO_INDEX, 'a.ios.js': '' },
    ),
    'never-tried.tgz': npmPackage(
      {
        exports: {
          '.': [{ source: './src/a.ts' }, 'std:demo', './index.js', './never-tried.js'],
          './hidden': null,
          './space': './a%20b.js',
        },
      },
      { 'a b.js': CJS },
    ),
  },
});

testRule('npm/main-fallback', {
  finds: {
    'index.tgz': npmPackage({ main: 'gone.js' }),
    'exports.tgz': npmPackage({ main: 'gone.js', exports: './a.js' }, { ...NO_INDEX, 'a.js': CJS }),
  },
  spares: {
    'no-extension.tgz': npmPackage({ main: './index' }),
  },
});

testRule('npm/missing-types', {
  finds: {
    'none.tgz': npmPackage({ types: 'index.d.ts' }),
  },
  spares: {
    'beside-the-script.tgz': npmPackage({ typings: 'index.js' }, { 'index.d.ts': '' }),
    'redirected.tgz': npmPackage(
      { types: 'index.d.ts', typesVersions: { '*': { '*': ['types/*'] } } },
      { 'types/index.d.ts': '' },
    ),
  },
});

testRule('npm/missing-file', {
  finds: {
    'unpkg.tgz': npmPackage({ unpkg: 'gone.js' }),
    'browser-map.tgz': npmPackage({ browser: { './index.js': './gone.js' } }),
    'other-declarations.tgz': npmPackage({ types: 'gone.d.ts' }, { 'index.d.ts': '' }),
    'types-condition.tgz': npmPackage({ exports: { types: './gone.d.ts', default: './index.js' } }),
    'imports.tgz': npmPackage({ imports: { '#a': './gone.js' } }, { 'other.js': "require('#a');" }),
    'declarations-as-default.tgz': npmPackage({ exports: { '.': './index.js', './a': './a.d.ts' } }),
  },
  spares: {
    'unused-imports.tgz': npmPackage({ imports: { '#a': './src/a.ts', '#b/*': './src/*.ts' } }),
    'other-packages.tgz': npmPackage({ browser: { fs: false, path: 'path-browserify' }, imports: { '#dep': 'other' } }),
  },
});

testRule('npm/empty-pattern', {
  finds: {
    'no-match.tgz': npmPackage({ exports: { '.': './index.js', './a/*': './a/*.js' } }, { 'a/.js': '' }),
  },
  spares: {
    'across-folders.tgz': npmPackage(
      { exports: { '.': './index.js', './*': './lib/*/*.js' } },
      { 'lib/a/b/a/b.js': CJS },
    ),
  },
});

testValues('npm/missing-entry-point', 'the file behind main', {
  build: (path) => npmPackage({ main: './lib' }, { 'index.js': undefined, [path]: '' }),
  finds: ['lib.cjs', 'lib.mjs', 'lib/main.js', 'LIB'],
  spares: ['lib', 'lib.js', 'lib.json', 'lib.node', 'lib/index.js', 'lib/index.json', 'lib/index.node'],
});

testValues('npm/missing-entry-point', 'fields', {
  build: (fields) => npmPackage(fields, { 'a b.js': '' }),
  finds: [
    { browser: 'gone' },
    { bin: 'index' },
    { bin: ['index.js', 'gone'] },
    { module: '../package/index.js' },
    ...['default', 'require', 'node', 'development', 'production', 'browser', 'worker', 'deno', 'module'].map(
      (name) => ({ exports: { [name]: './gone' } }),
    ),
    { exports: { './a': './*.js' } },
    { exports: [{ import: './index.js' }, './gone', './index.js'] },
  ],
  spares: [
    { module: '.' },
    { module: '' },
    { exports: './a%20b.js' },
    { exports: ['./index.js', './gone'] },
    { exports: { import: { source: './gone' } } },
    { exports: { types: './gone' } },
    { exports: { './*': './gone/*' } },
  ],
});

testValues('npm/missing-file', 'fields', {
  build: (fields) => npmPackage(fields, { 'a.d.cts': '', 'b.ts': '', 'c/index.d.ts': '', 'ts4/d.d.ts': '' }),
  finds: [
    { jsdelivr: 'gone' },
    { typings: 'gone' },
    { types: 'a.js' },
    { browser: { a: './gone' } },

    { types: 'd.d.ts', typesVersions: { '*': { 'e*': ['ts4/d*'] } } },
    { types: 'd.d.ts', typesVersions: { '*': { '*.js': ['ts4/d.d.ts'], other: ['ts4/d.d.ts'] } } },
  ],
  spares: [
    ...['a.cjs', 'b', 'c', 'ts4/d'].map((types) => ({ types })),
    { browser: { a: 'other', b: false, c: './index' } },
    { imports: { '#a': 'other', '#b/*': './gone/*' } },
    ...[
      { '*': ['ts4/*'] },
      { './lib/*': ['gone', 'ts4/d.d.ts'] },
      { 'lib/*.ts': ['ts4/*.ts'] },
      { '.': ['ts4/d'] },
      { 'lib/d.d.ts': ['ts4/d'] },
    ].map((mapping, index) => ({
      types: index === 0 ? 'd.d.ts' : './lib/d.d.ts',
      typesVersions: { '<=4': mapping },
    })),
  ],
});

testValues('npm/empty-pattern', 'patterns', {
  build: (pattern) => npmPackage({ exports: { './*': pattern } }, { 'lib/a/a.js': '' }),
  finds: ['./lib/a/a*.js', './lib/*.mjs', './other/*', './*/a/*.js'],
  spares: ['./*', './lib/*.js', './lib/*/*.js', './lib/a/*.js'],
});
