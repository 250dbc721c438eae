import { ESM, npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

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
