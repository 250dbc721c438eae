import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('npm/types-format', {
  finds: {
    'commonjs-for-import.tgz': npmPackage(
      { exports: { types: './a.d.ts', import: './a.mjs' } },
      { 'a.d.ts': '', 'a.mjs': ESM },
    ),
  },
  spares: {
    'beside-the-script.tgz': npmPackage({ exports: { import: './a.mjs' } }, { 'a.d.mts': '', 'a.mjs': ESM }),
  },
});

testRule('npm/types-not-exported', {
  finds: {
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
