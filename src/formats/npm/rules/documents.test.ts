import { npmPackage } from '../../../../test/samples/npm.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testValues('npm/development-files', 'paths', {
  build: (path) => npmPackage({}, { [path]: '' }),
  finds: ['tests/a', '__tests__/a', '.github/a', '.vscode/a', '.prettierrc', '.travis.yml', 'jest.config.mjs'],
  spares: ['lib/test/a', 'test.js', 'lib/.eslintrc', '.eslintrc.d/a'],
});

testValues('npm/no-license', 'files', {
  build: (path) => npmPackage({ license: undefined }, { [path]: '' }),
  finds: ['lib/LICENSE', 'licensed.js', 'sublicense'],
  spares: [
    'LICENCE',
    'license.md',
    'MIT-LICENSE.txt',
    'LICENSE-MIT',
    'UNLICENSE',
    'LICENSES/MIT.txt',
    'COPYING',
    'copyright',
  ],
});

testValues('npm/no-readme', 'files', {
  build: (path) => npmPackage({}, { 'README.md': undefined, [path]: '' }),
  finds: ['docs/README.md', 'readmes', 'readme.d/a'],
  spares: ['readme', 'README.markdown', 'README_en.md'],
});
