import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('npm/no-license', {
  finds: {
    'none.tgz': npmPackage({ license: undefined }),
  },
  spares: {
    'old-field.tgz': npmPackage({ license: undefined, licenses: [{ type: 'MIT' }] }),
  },
});

testRule('npm/license-field', {
  finds: {
    'file-alone.tgz': npmPackage({ license: undefined }, { LICENSE: '' }),
  },
  spares: {
    'both.tgz': npmPackage({}, { LICENSE: '' }),
  },
});

testRule('npm/no-readme', {
  finds: {
    'none.tgz': npmPackage({}, { 'README.md': undefined, 'docs/README.md': '' }),
  },
  spares: {
    'lower-case.tgz': npmPackage({}, { 'README.md': undefined, 'readme.txt': '' }),
  },
});

testRule('npm/development-files', {
  finds: {
    'tests.tgz': npmPackage({}, { 'test/a.js': '', 'test/b.js': '', '.eslintrc.json': '' }),
  },
  spares: {
    'on-purpose.tgz': npmPackage({ files: ['test'] }, { 'test/a.js': '' }),
  },
});
