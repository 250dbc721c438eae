import { joined, patched } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { HELLO, HELLO_ZIP, zip64 } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('zip/bad-directory', {
  finds: {
    'too-few-records.zip': patched(HELLO_ZIP, -14, 2, 0, 2),
    'too-many-records.zip': patched(zip({ a: '', b: '' }), -14, 1, 0, 1),
    'two-counts.zip': patched(HELLO_ZIP, -14, 2),
    'bytes-missing.zip': HELLO_ZIP.subarray(3),
    'record-signature.zip': patched(HELLO_ZIP, HELLO_ZIP.indexOf('PK\x01\x02'), 0),
    'lone-locator.zip': patched(zip64(HELLO_ZIP), -98, 0),
  },
  spares: {
    'empty.zip': { content: zip({}), also: ['archive/no-files'] },
    'zip64.zip': zip64(HELLO_ZIP),
  },
});

testRule('zip/ambiguous-end', {
  finds: {
    'two-ends.zip': zip(HELLO, {}, zip({}).toString()),
    'zip64-disagrees.zip': patched(zip64(HELLO_ZIP), -12, 2, 0),
    'locator-elsewhere.zip': patched(zip64(HELLO_ZIP), -34, 0),
  },
  spares: {
    'stored-zip-inside.zip': zip({ inner: HELLO_ZIP }),
    'prefixed-zip64.zip': joined('#!/bin/sh\n', zip64(HELLO_ZIP)),
  },
});

testRule('zip/multi-disk', {
  finds: {
    'split.zip': patched(HELLO_ZIP, -18, 1),
    'directory-elsewhere.zip': patched(HELLO_ZIP, -16, 1),
    'zip64-disks.zip': patched(zip64(HELLO_ZIP), -26, 2),
  },
  spares: {
    'zip64-counts-no-disk.zip': patched(zip64(HELLO_ZIP), -26, 0),
  },
});

testRule('zip/trailing-data', {
  finds: {
    'text-after.zip': joined(HELLO_ZIP, 'more'),
  },
  spares: {
    'comment.zip': zip(HELLO, {}, 'more'),
    'zeros-after.zip': joined(HELLO_ZIP, Buffer.alloc(50)),
  },
});
