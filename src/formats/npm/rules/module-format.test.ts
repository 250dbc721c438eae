import { CJS, ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';

const INTEROP = 'exports.__esModule = true;\nexports.default = 1;\n';

testRule('npm/module-format', {
  finds: {
    'esm-as-cjs.tgz': npmPackage({}, { 'index.js': ESM }),
    'cjs-as-esm.tgz': npmPackage({ type: 'module' }),
    'named-exports-as-esm.tgz': npmPackage({ main: 'a.mjs' }, { 'a.mjs': 'exports.a = 1;' }),
    'cjs-as-module.tgz': npmPackage({ module: 'index.js' }),
    'module-condition.tgz': npmPackage({ exports: { module: './index.js' } }),
    'nested-scope.tgz': npmPackage({ type: 'module', main: 'a/b/c.js' }, { 'a/package.json': '{}', 'a/b/c.js': ESM }),
    'pattern.tgz': npmPackage(
      { exports: { '.': './index.js', './*': { require: './lib/*.js' } } },
      { 'lib/a.js': ESM },
    ),
  },
  spares: {
    'conditions.tgz': npmPackage(
      {
        module: 'bundler.js',
        exports: { node: { import: './esm/a.js', require: './index.js' }, default: './bundler.js' },
      },
      { 'bundler.js': ESM, 'esm/a.js': ESM, 'esm/package.json': '{"type":"module"}' },
    ),
    'comments-and-strings.tgz': npmPackage(
      {},
      { 'index.js': `// export default 1\nconst text = "import a from 'b'";\n${CJS}` },
    ),
    'mirror.tgz': npmPackage({ exports: { '.': './index.js', './*': './*' } }, { 'bundler.js': ESM }),
    'similar-folder.tgz': npmPackage(
      { main: 'esm2/a.js' },
      { 'esm/package.json': '{"type":"module"}', 'esm2/a.js': CJS },
    ),
  },
});

testRule('npm/cjs-default-export', {
  ...turningOn('npm/cjs-default-export'),
  finds: {
    'interop.tgz': npmPackage({}, { 'index.js': INTEROP }),
  },
  spares: {
    'named.tgz': npmPackage({}, { 'index.js': INTEROP.replace('default', 'named') }),
  },
});

testRule('npm/jsx-extension', {
  finds: {
    'mjsx.tgz': npmPackage({ main: 'a.mjsx' }, { 'a.mjsx': '' }),
  },
  spares: {
    'jsx.tgz': npmPackage({ main: 'a.jsx' }, { 'a.jsx': '' }),
  },
});
