import { joined, packed, patched } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO, HELLO_ZIP } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

const SIGNING_BLOCK = joined(packed([8, 24], [8, 24]), 'APK Sig Block 42').toString();
const directoryStart = HELLO_ZIP.indexOf('PK\x01\x02');

testRule('zip/local-mismatch', {
  finds: {
    'name.zip': zip({ 'a.txt': { localName: 'b.txt' } }),
    'longer-name.zip': zip({ a: { localName: 'ab' } }),
    'method.zip': patched(HELLO_ZIP, 8, 8),
    'flags.zip': patched(HELLO_ZIP, 6, 1),
    'crc.zip': patched(HELLO_ZIP, 14, 0, 0, 0, 0),
    'compressed-size.zip': patched(HELLO_ZIP, 18, 0),
    'size.zip': patched(HELLO_ZIP, 22, 0),
    'signature.zip': patched(HELLO_ZIP, 3, 5),
    'descriptor-crc.zip': patched(zip(HELLO, { flags: 8 }), 45, 0),
    'descriptor-compressed-size.zip': patched(zip(HELLO, { flags: 8 }), 49, 0),
    'descriptor-size.zip': patched(zip(HELLO, { flags: 8 }), 53, 0),
  },
  spares: {
    'descriptor.zip': zip(HELLO, { flags: 8 }),
    'compression-level-flag.zip': patched(HELLO_ZIP, 6, 2),
  },
});

testRule('zip/overlap', {
  finds: {
    'overlap.zip': patched(patched(HELLO_ZIP, 18, 7), directoryStart + 20, 7),
  },
  spares: {
    'back-to-back.zip': zip({ a: 'a', b: 'b' }),
  },
});

testRule('zip/hidden-data', {
  finds: {
    'gap.zip': zip({ a: { gap: 'hidden' }, b: '' }),
    'zeros.zip': zip({ a: { gap: '\0\0' } }),
    'gap-after-descriptor.zip': zip({ a: { gap: 'hidden', flags: 8 } }),
    'joined.zip': joined(zip({ b: '' }), HELLO_ZIP),
    'before-signing-block.zip': zip({ a: { gap: `x${SIGNING_BLOCK}` } }),
    'false-signing-block.zip': zip({ a: { gap: `x${SIGNING_BLOCK.slice(1)}` } }),
  },
  spares: {
    'launch-script.zip': joined('#!/bin/sh\nexit\n', HELLO_ZIP),
    'android-signed.zip': zip({ 'a.txt': { gap: `\0\0\0${SIGNING_BLOCK}` } }),
  },
});
