import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { symlink } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/nul-in-name', {
  finds: {
    'name.zip': zip({ 'a.txt\0.exe': '' }),
    'target.zip': zip({ a: symlink('b\0c') }),
    'target.tar': tar({ a: { ...symlink('b'), pax: { linkpath: `${'b'.repeat(100)}\0c` } } }),
  },
  spares: {
    'padded-long-name.tar': tar({ L: { type: 'L', data: 'name\0\0' }, placeholder: '' }),
  },
});
