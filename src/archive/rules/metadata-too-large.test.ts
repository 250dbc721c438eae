import { joined, patched } from '../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { HELLO_TGZ, symlink } from '../../../test/samples/archives.js';
import { testRule } from '../../../test/support/rules.js';
import { numbered } from '../../../test/support/samples.js';

const longLinks = (count) => () =>
  tar(
    numbered(count, (index) => [
      `${index}`.padStart(2, '0'),
      { type: '2', pax: { linkpath: 'a'.repeat(2 ** 19 - 2) } },
    ]),
  );

testRule('archive/metadata-too-large', {
  finds: {
    'long-targets-in-all.tar': longLinks(49),
    'pax-header.tar': tar({ x: { type: 'x', size: 2 ** 20 + 1 } }),
    'long-name.tar': tar({ x: { type: 'L', size: 2 ** 20 + 1 } }),
    'long-target.tar': tar({ x: { type: 'K', size: 2 ** 20 + 1 } }),
    'gzip-name.tgz': () => joined(patched(HELLO_TGZ.subarray(0, 10), 3, 8), 'n'.repeat(2 ** 20 + 1)),
    'link-target.zip': zip({ a: symlink('b'.repeat(65_537)) }, { method: 8 }),
  },
  spares: {
    'long-targets-of-24-mib.tar': longLinks(48),
    'pax-header-of-1-mib.tgz': tgz({ a: { pax: { comment: 'c'.repeat(2 ** 20 - 17) } } }),
    'link-target-of-64-kib.zip': zip({ a: symlink('b'.repeat(65_536)) }, { method: 8 }),
  },
});
