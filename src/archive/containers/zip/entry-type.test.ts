import { joined, packed } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { extraField, symlink } from '../../../../test/samples/archives.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const LINK = 0o120777;
const asi = (mode) => extraField(0x756e, packed([4, 0], [2, mode], [8, 0]));
const libarchive = (mode) => extraField(0x6c78, packed([1, 7], [2, 0x314], [2, 0], [4, mode * 0x10000]));
const holding = (member) => zip({ link: { data: 'target', ...member } });

testRule('zip/ambiguous-type', {
  finds: {
    'other-host.zip': holding({ host: 0, attributes: LINK * 0x10000 }),
    'libarchive-field.zip': holding({ extra: libarchive(LINK), localExtra: libarchive(LINK) }),
    'local-field.zip': holding({ localExtra: extraField(0x6c78, packed([1, 0x84], [1, 0], [4, LINK * 0x10000])) }),
    'asi-field.zip': holding({ extra: asi(LINK) }),
    'file-by-field.zip': holding({ ...symlink('target'), extra: libarchive(0o100644) }),
    'unix-directory.zip': holding({ attributes: 0o40755 * 0x10000 }),
    'dos-directory.zip': holding({ host: 0, attributes: 0x10 }),
  },
  spares: {
    'fields-agree.zip': holding({ ...symlink('target'), extra: joined(asi(LINK), libarchive(LINK)) }),
    'permissions-only.zip': holding({ extra: asi(0o644) }),
    'no-attributes-in-field.zip': holding({ extra: extraField(0x6c78, packed([1, 3], [4, 0], [4, LINK * 0x10000])) }),
    'short-field.zip': holding({ extra: extraField(0x756e, packed([5, 0])) }),
    'file-from-windows.zip': holding({ host: 0, attributes: 0o100666 * 0x10000 + 0x20 }),
  },
});

testValues('link/escapes-root', 'links that only some unpackers create', {
  fileName: 'a.zip',
  build: ([field, data]) => holding({ [field]: libarchive(LINK), data }),
  finds: [
    ['extra', '../a'],
    ['localExtra', '../a'],
  ],
  spares: [['extra', 'a']],
});

testValues('zip/ambiguous-type', 'volume labels, and links from macOS', {
  build: ([host, attributes]) => zip({ a: { data: 'b', host, attributes }, b: '' }),
  finds: [
    [0, 0x08],
    [11, 0x08],
    [19, 0o120777 * 0x10000],
  ],
  spares: [
    [10, 0x08],
    [19, 0o100644 * 0x10000],
  ],
});
