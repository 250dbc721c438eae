import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO_TAR, HELLO_TGZ, HELLO_ZIP } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('archive/misleading-name', {
  finds: { 'plain.tar.gz': HELLO_TAR, 'tar.ZIP': HELLO_TAR, 'gzip.tar': HELLO_TGZ, 'gzip.txz': HELLO_TGZ },
  spares: { 'gzip.TGZ': HELLO_TGZ, 'zip.aar': HELLO_ZIP, 'unknown.bundle': HELLO_ZIP },
});

testRule('archive/no-files', {
  finds: { 'nothing.tar.gz': tgz({}), 'nothing.zip': zip({}), 'folders.tar': tar({ 'a/': '', 'a/b/': '' }) },
  spares: { 'empty-file.tar': tar({ 'a/': '', 'a/b': '' }) },
});
