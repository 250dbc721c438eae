import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/no-root-export', {
  finds: {
    'subpaths-alone.tgz': npmPackage({ exports: { './a': './index.js' } }),
  },
  spares: {
    'no-main.tgz': npmPackage({ main: undefined, exports: { './a': './index.js' } }),
  },
});

testRule('npm/browser-conflict', {
  finds: {
    'remapped.tgz': npmPackage({ browser: { './index.js': false }, exports: { worker: './index.js' } }),
  },
  spares: {
    'no-worker.tgz': npmPackage({ browser: { './index.js': false }, exports: './index.js' }),
  },
});

testRule('npm/prefer-exports', {
  ...turningOn('npm/prefer-exports'),
  finds: {
    'module.tgz': npmPackage({ module: 'a.mjs' }, { 'a.mjs': ESM }),
    'esm-main.tgz': npmPackage({ type: 'module' }, { 'index.js': ESM }),
    'browser.tgz': npmPackage({ browser: 'index.js', exports: './index.js' }),
  },
  spares: {
    'commonjs.tgz': npmPackage({ browser: 'index.js' }),
  },
});

testRule('npm/nested-manifest-field', {
  ...turningOn('npm/nested-manifest-field'),
  finds: {
    'exports.tgz': npmPackage({}, { 'a/package.json': '{"exports":{}}' }),
  },
  spares: {
    'others.tgz': npmPackage(
      { exports: './index.js' },
      { 'a/package.json': '{"exports"', 'node_modules/b/package.json': '{"exports":{}}' },
    ),
  },
});

testValues('npm/no-root-export', 'fields', {
  build: (fields) => npmPackage({ main: undefined, ...fields }),
  finds: [
    { module: 'a', exports: { './a': './a' } },
    { main: 'a', exports: { './a': './a', import: './a' } },
  ],
  spares: [{ exports: { './a': './a' } }, { main: 'a', exports: { import: './a' } }, { main: 'a', exports: './a' }],
});

testValues('npm/browser-conflict', 'conditions', {
  build: (exports) => npmPackage({ exports, browser: { './index.js': false } }),
  finds: [{ workerd: { import: './index.js' } }],
  spares: [{ import: './index.js' }, { worker: './other.js' }],
});

testValues('npm/prefer-exports', 'fields', {
  ...turningOn('npm/prefer-exports'),
  build: (fields) => npmPackage(fields),
  finds: [{ exports: './a', browser: 'a' }, { main: 'a.mjs' }, { type: 'module' }],
  spares: [{ exports: './a', module: 'a' }, { browser: 'a' }, { type: 'module', main: undefined }],
});

testValues('npm/nested-manifest-field', 'manifests', {
  ...turningOn('npm/nested-manifest-field'),
  build: ([path, text]) => npmPackage({}, { [path]: text }),
  finds: [['a/package.json', '{"imports":{}}']],
  spares: [
    ['a/package.json', '{"imports"'],
    ['a/other.json', '{"imports":{}}'],
    ['node_modules/a/package.json', '{"exports":{}}'],
  ],
});

testRule('npm/import-only', {
  finds: { 'import.tgz': npmPackage({ exports: { import: './a.mjs' } }, { 'a.mjs': '' }) },
  spares: {
    'default.tgz': npmPackage({ exports: { default: './a.mjs' } }, { 'a.mjs': '' }),
    'module-sync.tgz': npmPackage({ exports: { 'module-sync': './a.mjs', import: './a.mjs' } }, { 'a.mjs': '' }),
  },
});
