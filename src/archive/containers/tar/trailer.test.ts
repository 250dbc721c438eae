import { xz } from '../../../../scripts/fixtures/compressors.js';
import { joined } from '../../../../scripts/fixtures/files.js';
import { gzip, tar } from '../../../../scripts/fixtures/tar.js';
import { HELLO, HELLO_TAR, HELLO_ZIP } from '../../../../test/samples/archives.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('tar/entry-after-end', {
  finds: {
    'joined.tar': joined(HELLO_TAR, tar({ b: '', c: '' })),
  },
  spares: {
    'long-padding.tar': tar(HELLO, 30_000),
  },
});

testRule('tar/trailing-data', {
  finds: {
    'appended.tar': joined(tar(HELLO, 9216), 'more'.repeat(300)),
    'also-a-zip.tar': joined(HELLO_TAR, HELLO_ZIP),
  },
  spares: {
    'stale-padding.tar': joined(tar(HELLO, 9212), 'AIX!'),
  },
});

testRule('tar/no-end-marker', {
  finds: {
    'no-end.tar': tar(HELLO, 0),
  },
  spares: {
    'one-zero-block.tar': tar(HELLO, 512),
  },
});

const INDEX = joined(Buffer.from('a64c322ed614aedb', 'hex'), 'a.txt\0'.repeat(200));

testValues('tar/trailing-data', "pixz's index", {
  build: ([codec, length]) => ({ xz, gzip })[codec](joined(tar(HELLO, 9216), INDEX.subarray(-length))),
  finds: [
    ['gzip', 9999],
    ['xz', 999],
  ],
  spares: [['xz', 9999]],
});
