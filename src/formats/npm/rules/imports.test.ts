import { CJS, ESM, npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';
import { MiB } from '../../../text/units.js';

const script = (text, files = {}, fields = {}) => npmPackage(fields, { 'index.js': text, ...files });
const module = (text, files = {}, fields = {}) => script(text, files, { type: 'module', ...fields });
const behindSubpath = (text, fields = {}, files = {}) =>
  npmPackage({ exports: { '.': './index.js', './a': './a.mjs' }, ...fields }, { 'a.mjs': text, ...files });
const REACT_NATIVE = { peerDependencies: { 'react-native': '*' } };
const DEVELOPMENT = { devDependencies: { 'left-pad': '1', react: '1', eslint: '1' } };

testRule('npm/missing-import', {
  finds: {
    'absent.tgz': script("require('./lib/a');", { 'lib/a.js': "// A\nrequire('./b');" }),
    'other-case.tgz': script("require('./parser');", { 'Parser.js': '' }),
    'build-machine.tgz': module("import '/home/runner/work/demo/a.js';"),
    'outside.tgz': script("require('../../shared');"),
    'alias-target.tgz': module("import '#a';", {}, { imports: { '#a': './a.js' } }),
    'alias-in-nested-scope.tgz': npmPackage(
      { main: 'esm/a.js', imports: { '#b': './index.js' } },
      { 'esm/package.json': '{ "type": "module" }', 'esm/a.js': "import '#b';" },
    ),
    'alias-of-the-build.tgz': script("require('@/utils');"),
    'own-name.tgz': script("require('demo/a');", { 'a.js': '' }, { exports: './index.js' }),
    'command.tgz': npmPackage({ bin: 'bin/demo' }, { 'bin/demo': "#!/usr/bin/env node\nrequire('../dist/cli');" }),
    'install-script.tgz': npmPackage({ scripts: { postinstall: 'node setup' } }, { 'setup.js': "require('./gone');" }),
    'bundler.tgz': npmPackage({ module: 'a.mjs' }, { 'a.mjs': "import './gone.css';" }),
    'subpath.tgz': behindSubpath("import './gone.js';"),
    'outside-behind-subpath.tgz': behindSubpath("import '../generated/index.js';"),
    'no-platform.tgz': script("import './a';", {}, REACT_NATIVE),
  },
  spares: {
    'packed.tgz': script("require('./lib');", { 'lib/index.js': "require('..'); require('../package');" }),
    'unreached.tgz': npmPackage({}, { 'test.js': "require('./gone');" }),
    'addon.tgz': script("require('./build/Release/a');", { 'binding.gyp': '{}' }),
    'pattern.tgz': npmPackage({ main: undefined, exports: { './*': './*.js' } }, { 'sample.js': "require('./gone');" }),
    'alias-behind-subpath.tgz': behindSubpath("import '#imports';"),
    'alias-hook.tgz': script("require('@/utils');", {}, { dependencies: { 'module-alias': '2' } }),
    'remapped.tgz': npmPackage(
      { module: 'a.mjs', browser: { './node.js': false, ws: false } },
      { 'a.mjs': "import './node';\nimport 'ws';" },
    ),
  },
});

testValues('npm/missing-import', 'where a require stands', {
  build: (text) => script(text.replace('GONE', "require('./gone')")),
  finds: [
    'const { a } = GONE.b;',
    'module.exports = { a: GONE };',
    'class A extends GONE {}',
    '(function () { GONE; }).call(this);',
    '!(() => GONE)();',
    'try { GONE; } finally {}',
    'if (GONE) {}',
    "if (process.env.NODE_ENV !== 'production') {} else GONE;",
    "typeof exports === 'object' && typeof module !== 'undefined' ? GONE : 0;",
    "if ('function' == typeof require && module.exports) GONE;",
    'function a(require) {} GONE;',
    '\ufeff#!/usr/bin/env node\r\nGONE;',
    'require(/* why */ `./gone`);',
    "import('./gone.js').then((a) => a.run());",
  ],
  spares: [
    'try { GONE; } catch {}',
    'try { a(); } catch { GONE; }',
    'if (a) GONE;',
    'a ? 0 : GONE;',
    'a || GONE;',
    'a ??= GONE;',
    'a?.(GONE);',
    'const { a = GONE } = b;',
    'switch (a) { case 1: GONE; }',
    'for (const a of b) GONE;',
    'function a() { GONE; }',
    'class A { b = GONE; }',
    '(async () => GONE)();',
    '(function* () { GONE; })();',
    'if (a) return; GONE;',
    "if (typeof exports === 'undefined') GONE;",
    "if (typeof define === 'function') GONE;",
    "if (process.env.NODE_ENV === 'test') GONE;",
    '(function (require) { GONE; })(a);',
    '(function ({ require }) { GONE; })(a);',
    'GONE; function require() {}',
    'var require = a; GONE;',
    "require = require('fs'); GONE;",
    'a.GONE;',
    '"GONE;"',
    'a(); // GONE;',
    "require('./gone' + a);",
    "import('./gone.js').catch(a);",
    'const a: number = GONE;',
    `GONE; ${'('.repeat(100_000)}`,
  ],
});

testValues('npm/missing-import', 'what an ES module imports', {
  build: (text) =>
    module(text, { 'a b.js': '', 'é.js': '', 'a.css': '@import "./gone.css";', 'a.ts': "import './gone.js';" }),
  finds: [
    "export * from './gone.js';",
    "export{a}from'./gone.js'",
    "import a from './gone.json' with { type: 'json' };",
    "await import('./gone.js');",
    "import { createRequire } from 'module';\nconst require = createRequire(import.meta.url);\nrequire('./gone');",
    "import 'file:///build/a.js';",
    "import 'C:/build/a.js';",
  ],
  spares: [
    ...[
      './a%20b.js?x=1',
      './é.js',
      './a.css',
      './a.ts',
      'node:test',
      'fs/promises',
      'https://example.com/a.js',
      '$app/stores',
      'virtual:a',
      '/@id/a',
    ].map((specifier) => `import '${specifier}';`),
    "import { createRequire } from 'module';\nconst require = createRequire(process.cwd());\nrequire('./gone');",
  ],
});

const BROKEN = "import './gone';";

testValues('npm/missing-import', 'the files of a React Native library', {
  build: ([specifier, files]) => script(`import '${specifier}';`, files, REACT_NATIVE),
  finds: [
    ['./a', { 'a.android.js': BROKEN, 'a.js': '' }],
    ['./a', { 'a.ios.js': '', 'a.js': BROKEN }],
    ['./a.png', { 'a@2x.jpg': '' }],
  ],
  spares: [
    ['./a', { 'a.native.js': '', 'a.js': BROKEN }],
    ['./a', { 'a.ios.js': '', 'a.android.tsx': '', 'a.js': BROKEN }],
    ['./a', { 'a.web.js': BROKEN }],
    ['./a', { 'a/index.ios.js': '' }],
    ['./a.png', { 'a@2x.png': '' }],
    ['./a.js', { 'a.tsx': '' }],
  ],
});

testRule('npm/import-extension', {
  finds: {
    'no-extension.tgz': module("import './a';\nimport './b';", { 'a.js': '', 'b.js': '' }),
    'folder.tgz': module("import './a';", { 'a/index.js': '' }),
    'require-of-cjs.tgz': script("require('./a');", { 'a.cjs': '' }),
    'require-of-jsx.tgz': script("require('./a');", { 'a.jsx': '' }),
    'by-syntax.tgz': { content: script("import './a';", { 'a.js': '' }), also: ['npm/module-format'] },
    'subpath.tgz': behindSubpath("import './index';"),
    'no-entry-point.tgz': npmPackage(
      { main: undefined },
      { 'index.js': undefined, 'a.mjs': "import './b';", 'b.mjs': '' },
    ),
  },
  spares: {
    'bundler.tgz': npmPackage({ module: 'a.mjs' }, { 'a.mjs': "import './index';" }),
    'after-node.tgz': npmPackage(
      { exports: { node: './index.js', default: './a.mjs' } },
      { 'a.mjs': "import './index';" },
    ),
    'react-native.tgz': module("import './a';", { 'a.js': '' }, REACT_NATIVE),
    'named-for-react-native.tgz': module("import './a';", { 'a.js': '' }, { name: 'react-native-demo' }),
    'tool-config.tgz': npmPackage(
      { main: undefined },
      { 'index.js': undefined, 'a.config.mjs': "import './b';", 'b.mjs': '' },
    ),
  },
});

testRule('npm/dev-dependency', {
  finds: {
    'at-load.tgz': script("require('left-pad/a');\nrequire('left-pad');", {}, DEVELOPMENT),
    'framework.tgz': script("require('react');", {}, DEVELOPMENT),
    'same-scope.tgz': script("require('@a/app');", {}, { name: '@a/demo', devDependencies: { '@a/app': '1' } }),
    'host-of-plug-in.tgz': script("require('eslint');", {}, { name: 'eslint-plugin-demo', ...DEVELOPMENT }),
    'subpath.tgz': behindSubpath("import 'left-pad';", DEVELOPMENT),
    'react-native.tgz': script("import 'left-pad';", {}, { ...REACT_NATIVE, ...DEVELOPMENT }),
  },
  spares: {
    'also-a-peer.tgz': script("require('left-pad');", {}, { ...DEVELOPMENT, peerDependencies: { 'left-pad': '1' } }),
    'in-a-function.tgz': script("exports.a = () => require('left-pad');", {}, DEVELOPMENT),
  },
});

testRule('npm/undeclared-dependency', {
  finds: { 'at-load.tgz': script("require('@scope/a/b');") },
  spares: { 'declared.tgz': script("require('@scope/a/b');", {}, { dependencies: { '@scope/a': 'npm:other@1' } }) },
});

testValues('npm/undeclared-dependency', 'packages', {
  build: ([name, fields]) => script(`require('${name}');`, { 'node_modules/bundled/package.json': '{}' }, fields),
  finds: [['constructor'], ['expo-modules-core'], ['#a', { imports: { '#a': 'other' } }]],
  spares: [
    ...[
      'demo',
      'demo/package.json',
      'bundled',
      'electron',
      '.prisma/client',
      'a-loader!b',
      '@a/binding-wasm32-wasi',
    ].map((name) => [name]),
    ['a', { optionalDependencies: { a: '1' } }],
    ['a', { peerDependenciesMeta: { a: { optional: true } } }],
    ['a', { engines: { a: '1' } }],
    ['expo-modules-core', { peerDependencies: { expo: '*' } }],
  ],
});

testRule('npm/missing-lazy-import', {
  finds: { 'in-a-function.tgz': script("exports.a = () => require('./a');") },
  spares: { 'caught.tgz': script("exports.a = () => { try { require('./a'); } catch {} };") },
});

const UMD =
  "(function (root, make) { typeof exports === 'object' ? (module.exports = make()) : (root.demo = make()); })(this, () => 1);";

testRule('npm/commonjs-in-module', {
  finds: {
    'main.tgz': module(CJS),
    'umd.tgz': module(UMD),
    'umd-for-import.tgz': module(UMD, { 'a.cjs': '' }, { exports: { import: './index.js', require: './a.cjs' } }),
    'imported.tgz': module("import './a.js';", { 'a.js': 'exports.a = 1;' }),
    'mixed.tgz': module('export const a = __dirname;'),
    'command.tgz': npmPackage({ bin: 'a.mjs' }, { 'a.mjs': "#!/usr/bin/env node\nimport 'fs';\nrequire('path');" }),
  },
  spares: {
    'own-scope.tgz': module(ESM, { 'a/package.json': '{}', 'a/b.js': CJS }, { main: 'a/b.js' }),
    'no-extension.tgz': module(ESM, { a: CJS }, { exports: { import: './index.js', require: './a' } }),
    'umd-for-a-cdn.tgz': module(ESM, { 'a.js': UMD }, { unpkg: 'a.js' }),
    'imported-umd.tgz': module("import './a.js';", { 'a.js': UMD }),
  },
});

testValues('npm/commonjs-in-module', 'ES modules', {
  build: (text) => module(`export {};\n${text}`),
  finds: ["require('fs');", "a(exports['b']);", 'a({ __filename });'],
  spares: [
    'const module = { exports: {} }; module.exports.a = 1;',
    'a({ __dirname: 1 }).__dirname;',
    "if (typeof module === 'object') module.exports = 1;",
    "globalThis.require = a; require('fs');",
    "import { __dirname } from 'fs'; a(__dirname);",
    "const a = () => require('fs');",
  ],
});

testRule('npm/unfollowed-imports', {
  finds: { 'large.tgz': () => script("require('./a');", { 'a.js': "require('./gone');".padEnd(4 * MiB + 1) }) },
  spares: { 'unreached.tgz': () => npmPackage({}, { 'a.js': ' '.repeat(4 * MiB + 1) }) },
});
