import { BZIP2_OF_TAR, xz, zstd } from '../../../../scripts/fixtures/compressors.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO, HELLO_TAR } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('zip/directory-with-content', {
  finds: {
    'content.zip': zip({ 'd/': 'body' }),
  },
  spares: {
    'deflated-directory.zip': zip({ 'd/': { method: 8 }, 'd/a': '' }),
  },
});

testRule('zip/encrypted', {
  finds: {
    'encrypted.zip': zip(HELLO, { flags: 1 }),
    'strong-encryption.zip': zip(HELLO, { flags: 0x41 }),
  },
  spares: {
    'other-flags.zip': zip(HELLO, { flags: 0x806 }),
  },
});

testRule('zip/unsupported-method', {
  finds: {
    'implode.zip': zip(HELLO, { method: 6 }),
    'ppmd.zip': zip(HELLO, { method: 98 }),
    'unknown.zip': zip(HELLO, { method: 77 }),
  },
  spares: {
    'methods.zip': zip({
      stored: 'a',
      deflate: { data: 'b'.repeat(99), method: 8, flags: 8 },
      bzip2: { data: HELLO_TAR, method: 12, stored: BZIP2_OF_TAR },
      zstd: { data: 'c', method: 93, stored: zstd('c') },
      xz: { data: 'd', method: 95, stored: xz('d') },
    }),
  },
});
