import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { tar } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO, HELLO_ZIP, symlink, zip64 } from '../../../../test/samples/archives.js';
import { AS_TAR, AS_ZIP } from '../../../../test/samples/x07.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('x07/skipped-link', {
  ...AS_TAR,
  finds: {
    'symlink.tar': tar({ '../a': symlink('/etc') }),
  },
  spares: {
    'directory.tar': tar({ 'a/': '' }),
  },
});

testRule('x07/skipped-special', {
  ...AS_TAR,
  finds: {
    'fifo.tar': tar({ b: { type: '6' } }),
  },
  spares: {
    'contiguous.tar': tar({ b: { type: '7' } }),
  },
});

testRule('x07/symlink', {
  ...AS_ZIP,
  finds: {
    'symlink.zip': zip({ a: symlink('b') }),
  },
  spares: {
    'program.zip': zip({ a: { mode: 0o755 } }),
  },
});

testRule('x07/unsupported-feature', {
  ...AS_ZIP,
  finds: {
    'method.zip': zip({ a: { data: 'a', method: 93, stored: zstd('a') } }),
    'encrypted.zip': { content: zip(HELLO, { flags: 1 }), also: ['zip/encrypted'] },
    'zip64.zip': zip64(HELLO_ZIP),
  },
  spares: {
    'descriptor.zip': zip(HELLO, { method: 8, flags: 8 }),
  },
});
