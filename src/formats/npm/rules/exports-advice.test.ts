import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';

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
