import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { symlink } from '../../../test/samples/archives.js';
import { modelPack } from '../../../test/samples/mpk.js';
import { CJS, npmPackage } from '../../../test/samples/npm.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('archive/duplicate-path', {
  finds: {
    'other-spelling.tar': tar({ 'a/b': '1', './a//b': '2' }),
    'same-spelling.zip': zip({ a: '1', b: { name: 'a' } }),
    'file-after-directory.tar': tar({ 'a/': '', a: '' }),
    'directory-in-a-model-pack.mpk': modelPack({ 'd/': '', './d/': '' }),
  },
  spares: {
    'directory-twice.tar': tar({ 'd/': '', './d/': '', 'd/a': '' }),
  },
});

testRule('archive/file-as-parent', {
  finds: {
    'file.tar': tar({ 'a/b/c': '', 'a.txt': '', a: '' }),
  },
  spares: {
    'prefix.tar': tar({ a: '', 'ab/c': '', 'd/': '', 'd/e': '' }),
  },
});

testRule('link/entry-below-symlink', {
  finds: {
    'written-through.tar': tar({ a: symlink('b'), 'a-b': '', 'a/c': '' }),
  },
  spares: {
    'beside.tar': tar({ a: symlink('b'), 'b/c': '' }),
  },
});

testValues('archive/duplicate-path', 'a second copy in an npm package', {
  build: (copy) => npmPackage({}, { './index.js': copy }),
  finds: [CJS.replace('1', '2'), `${CJS}\n`, { data: CJS, mode: 0o755 }],
  spares: [CJS],
});
