import { patched } from '../../../../scripts/fixtures/files.js';
import { paxRecords, tar } from '../../../../scripts/fixtures/tar.js';
import { editHeader, HELLO_TAR, symlink } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

/** A tar whose first checksum is written in another way. */
const withChecksum = (bytes, write) =>
  patched(bytes, 148, ...Buffer.from(write(Number.parseInt(bytes.toString('latin1', 148, 154), 8))));
const octal = (value, digits) => value.toString(8).padStart(digits, '0');

testRule('tar/skipped-header', {
  finds: {
    'target-on-file.tar': tar({ 'a.txt': { data: 'a', link: 'b' } }),
    'pax-target-on-empty-file.tar': tar({ a: { pax: { linkpath: 'é' } } }),
    'target-on-long-name.tar': tar({ long: { type: 'L', data: 'a', link: 'b' }, a: '' }),
    'link-without-target.tar': tar({ a: symlink('') }),
    'nameless-pax-header.tar': tar({ x: { name: '', type: 'x', data: paxRecords({ uid: '1' }) }, a: '' }),
    'unterminated-checksum.tar': withChecksum(HELLO_TAR, (sum) => octal(sum, 8)),
    'signed-checksum.tar': withChecksum(tar({ é: 'a' }), (sum) => octal(sum - 512, 6)),
    'words-for-owner.tar': editHeader(HELLO_TAR, 108, 'root'),
    'words-for-device.tar': editHeader(HELLO_TAR, 337, '9'),
    'oldest-type-with-slash.tar': tar({ 'a/': { type: '\0', data: 'a', pax: { path: 'é' } } }),
  },
  spares: {
    'target-on-pax-header.tar': tar({ x: { type: 'x', link: 'PaxHeader', data: paxRecords({ uid: '1' }) }, a: '' }),
    'stale-bytes-after-number.tar': editHeader(HELLO_TAR, 108, '1\0stale'),
    'seven-digit-checksum.tar': withChecksum(HELLO_TAR, (sum) => `${octal(sum, 7)}\0`),
    'cut-name-with-slash.tar': tar({ 'a/': { type: '0', data: 'a', pax: { path: 'é' } } }),
    'oldest-type.tar': tar({ 'a/': { type: '\0' }, 'a/b': { type: '\0', data: 'b' } }),
  },
});
