import { CJS, ESM, npmPackage } from '../../../../test/samples/npm.js';
import { turningOn } from '../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const INTEROP = 'exports.__esModule = true;\nexports.default = 1;\n';

testRule('npm/module-format', {
  finds: {
    'esm-as-cjs.tgz': npmPackage({}, { 'index.js': ESM }),
    'cjs-behind-pattern.tgz': npmPackage({ main: undefined, type: 'module', exports: { './*': { import: './*.js' } } }),
    'cjs-as-module.tgz': npmPackage({ module: 'index.js' }),
    'module-condition.tgz': npmPackage({ exports: { module: './index.js' } }),
    'nested-scope.tgz': npmPackage({ type: 'module', main: 'a/b/c.js' }, { 'a/package.json': '{}', 'a/b/c.js': ESM }),
    'pattern.tgz': npmPackage(
      { exports: { '.': './index.js', './*': { require: './lib/*.js' } } },
      { 'lib/a.js': ESM },
    ),
  },
  spares: {
    'react-native.tgz': npmPackage({ peerDependencies: { 'react-native': '*' } }, { 'index.js': ESM }),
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

testValues('npm/module-format', 'scripts that are read as CommonJS', {
  build: (text) => npmPackage({}, { 'index.js': text }),
  finds: [
    'export{}',
    'export  const a = 1',
    'export*from"a"',
    'import"a"',
    'import  a from "a"',
    'import {a} from "a"',
    'import.meta.url',
  ],
  spares: ['', '// export default 1', 'import("a")', 'const text = "import a"', 'export default <a>}</a>'],
});

testValues('npm/module-format', 'scripts that are read as ES modules', {
  build: (text) =>
    npmPackage({ main: undefined, type: 'module', exports: { './*': { import: './*.js' } } }, { 'index.js': text }),
  finds: [
    'module.exports=1',
    'exports.a = 1',
    'a();\nconst { a, b }=require("a")',
    'var a =  require("a")',
    'require("a")',
    '  module.exports = require ("a")',
  ],
  spares: ['', 'module.exports == 1', 'if (a) require("a")', '// exports', 'export {};\nrequire("a")'],
});

testValues('npm/module-format', 'the fields that name an ES module', {
  build: (fields) =>
    npmPackage(fields, {
      'a.js': ESM,
      'a.cjs': ESM,
      'esm/package.json': '{"type":"module"}',
      'esm/lib/a.js': ESM,
      'bad/package.json': '{',
      'bad/a.js': ESM,
    }),
  finds: [
    { bin: 'a.js' },
    { main: 'a.cjs', type: 'module' },
    { main: 'bad/a.js', type: 'module' },
    { main: 'a.js', bin: 'a.js' },
    { module: 'index.js' },
    { exports: { module: './index.js' } },
    { exports: { node: { module: './a.js' }, default: { module: './index.js' } } },
    { exports: { module: { default: './index.js' } } },
    { exports: { default: './a.js', node: './index.js' } },
    { exports: { './*': { import: './*.cjs' } } },
    { exports: { import: ['./a.js'] } },
  ],
  spares: [
    { main: 'esm/lib/a.js' },
    { main: 'a.js', exports: './index.js' },
    { module: 'a.js', browser: 'a.js', unpkg: 'a.js' },
    { exports: { './*': './*' } },
    { exports: { browser: { import: './a.js' } } },
    { exports: { node: './index.js', default: './a.js' } },
    { exports: { node: './index.js', default: { import: ['./a.js'] } } },
    { exports: { module: { import: './a.js', default: './index.js' } } },
    { exports: { require: { module: './index.js' } } },
  ],
});

testValues('npm/cjs-default-export', 'scripts', {
  ...turningOn('npm/cjs-default-export'),
  build: ([text, type]) => npmPackage({ type }, { 'index.js': text }),
  finds: [['exports.__esModule = true; exports.default = 1']],
  spares: [
    ['exports.__esModule = true; exports.a = 1'],
    ['exports.default = 1 // __esModule'],
    ['exports.__esModule = true; exports.default = 1', 'module'],
  ],
});

testValues('npm/jsx-extension', 'file names', {
  build: (path) => npmPackage({ unpkg: path }, { [path]: '' }),
  finds: ['a.cjsx', 'a.mtsx'],
  spares: ['a.jsx', 'a.mjsx.js'],
});
