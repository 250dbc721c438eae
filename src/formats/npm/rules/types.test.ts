import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/types-format', {
  finds: {
    'commonjs-for-import.tgz': npmPackage(
      { exports: { types: './a.d.ts', import: './a.mjs', require: './index.js' } },
      { 'a.d.ts': '', 'a.mjs': ESM },
    ),
  },
  spares: {
    'beside-the-script.tgz': npmPackage({ exports: './a.mjs' }, { 'a.d.mts': '', 'a.mjs': ESM }),
  },
});

testRule('npm/types-not-exported', {
  finds: {
    'beside-unshipped-sources.tgz': npmPackage(
      { types: 'a.d.ts', exports: { source: './src/a.ts', default: './index.js' } },
      { 'a.d.ts': '' },
    ),
    'hidden.tgz': npmPackage({ types: 'a.d.ts', exports: './index.js' }, { 'a.d.ts': '' }),
  },
  spares: {
    'beside-the-script.tgz': npmPackage({ types: 'index.d.ts', exports: './index.js' }, { 'index.d.ts': '' }),
    'by-version.tgz': npmPackage(
      { types: 'a.d.ts', exports: { 'types@>=5': './a.d.ts', default: './index.js' } },
      { 'a.d.ts': '' },
    ),
  },
});

const TYPED_FILES = { 'a.js': '', 'a.mjs': '', 'a.cjs': '', 'a.d.ts': '', 'b.d.mts': '', 'b.mjs': '' };

testValues('npm/types-format', 'exports', {
  build: (exports) => npmPackage({ exports }, TYPED_FILES),
  finds: [{ types: './b.d.mts', require: './a.cjs' }, { node: { types: './a.d.ts', default: './a.mjs' } }],
  spares: [
    { import: './b.mjs', require: './a.js' },
    { types: './b.d.mts', browser: './a.cjs' },
    { './a': { types: './a.d.ts', import: './a.mjs' } },
    { types: './b.d.mts', default: './a.json' },
  ],
});

testValues('npm/types-not-exported', 'fields', {
  build: (fields) => npmPackage(fields, TYPED_FILES),
  finds: [{ typings: 'a.d.ts', exports: { import: './b.mjs', require: './a.cjs' } }],
  spares: [
    { exports: './a.cjs' },
    { types: 'a.d.ts', exports: './a.js' },
    { types: 'a.d.ts', exports: { node: { 'types@>=5': './a.d.ts' }, default: './a.cjs' } },
  ],
});

const typed = (text, files) => npmPackage({ types: 'index.d.ts' }, { 'index.d.ts': text, ...files });

testRule('npm/missing-declaration', {
  finds: {
    'absent.tgz': typed("export * from './a';"),
    'beside-main.tgz': npmPackage(
      {},
      { 'index.d.ts': "export * from './a.js';", 'a.d.ts': "\nimport { B } from '../src/b';" },
    ),
  },
  spares: { 'packed.tgz': typed("export * from './a';", { 'a/index.d.ts': '' }) },
});

const DECLARED = {
  'a.d.ts': '',
  'b.d.mts': '',
  'c.ts': '',
  'd.js': '',
  'e.json': '',
  'f.vue.d.ts': '',
  'g.d.css.ts': '',
};

testValues('npm/missing-declaration', 'declarations', {
  build: (text) => typed(text, DECLARED),
  finds: [
    ...['./d', './d.js', './a.mjs', './A'].map((specifier) => `import type { A } from "${specifier}";`),
    'export declare const a: import("./gone").A;',
    'import a = require("./gone");',
    '// @ts-ignore\nexport * from "./a";\nexport * from "./gone";',
    '/// <reference path="gone.d.ts" />',
    'type A = "\\""; export * from "./gone";',
  ],
  spares: [
    ...[
      './a',
      './a.js',
      './a.ts',
      './a.d.ts',
      './b.mjs',
      './c',
      './c.js',
      './e.json',
      './f.vue',
      './g.css',
      '.',
      'other',
    ].map((specifier) => `export * from "${specifier}";`),
    'import "./gone.css";',
    '/** @ts-ignore */\ntype A = import("./gone").A | import("./lost").A;',
    '/* export * from "./gone"; */',
    '// @ts-ignore\nexport * from "./gone";',
    'type A = `export * from "./gone";`;',
  ],
});
