import { crc32 } from 'node:zlib';
import { joined, packed, patched } from '../../../scripts/fixtures/files.js';
import { HELLO_TGZ } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';

const withHeader = (flags, ...fields) =>
  joined(patched(HELLO_TGZ.subarray(0, 10), 3, flags), ...fields, HELLO_TGZ.subarray(10));
const headerCrc = crc32(patched(HELLO_TGZ.subarray(0, 10), 3, 2)) & 0xffff;

testRule('compression/bad-header', {
  finds: {
    'reserved-flag.tgz': patched(HELLO_TGZ, 3, 0x80),
    'method.tgz': patched(HELLO_TGZ, 2, 7),
    'header-crc.tgz': withHeader(2, packed([2, headerCrc ^ 1])),
  },
  spares: {
    'right-header-crc.tgz': withHeader(2, packed([2, headerCrc])),
    'extra-name-and-comment.tgz': withHeader(4 | 8 | 16, packed([2, 3]), 'x\0z', 'name\0', 'comment\0'),
  },
});
