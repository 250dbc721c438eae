import { patched } from '../../../../scripts/fixtures/files.js';
import { tar } from '../../../../scripts/fixtures/tar.js';
import { editHeader, HELLO, HELLO_TAR } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('tar/bad-header', {
  finds: {
    'bad-checksum.tar': patched(tar({ ...HELLO, b: '' }), 1024, 0x63),
    'bad-first-checksum.tar': patched(HELLO_TAR, 0, 0x63),
    'size.tar': editHeader(HELLO_TAR, 124, '0000 000006'),
    'negative-size.tar': editHeader(HELLO_TAR, 124, '\xff'.repeat(12)),
  },
  spares: {
    'size-in-spaces.tar': editHeader(HELLO_TAR, 124, '         6  '),
    'size-in-base-256.tar': editHeader(HELLO_TAR, 124, `\x80${'\0'.repeat(10)}\x06`),
  },
});
