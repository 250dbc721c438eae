import { joined, packed } from '../../../../scripts/fixtures/files.js';
import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { extraField, HELLO, symlink } from '../../../../test/samples/archives.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const elfOfType = (type) => joined('\x7fELF', packed([12, 0], [2, type]));
const PROGRAM = elfOfType(2);

testRule('archive/not-executable', {
  finds: {
    'in-bin.tar': tar({ 'tool-1.0/bin/tool': PROGRAM }),
    'from-windows.zip': zip({ a: PROGRAM, b: PROGRAM }, { host: 0 }),
  },
  spares: {
    'executable.tar': tar({ 'bin/tool': { data: PROGRAM, mode: 0o744 } }),
    'library.aar': zip({ 'bin/tool': PROGRAM }),
  },
});

testValues('archive/not-executable', 'paths', {
  build: (path) => tgz({ [path]: PROGRAM }),
  finds: ['./a-1.0/tool', 'a/b/sbin/tool', 'a/b/libexec/tool', 'A.app/Contents/MacOS/tool'],
  spares: ['bin/a.so', 'a/lib/firmware', 'a/bin/b/c', 'a/cabin/b', 'a/testdata/bin/tool'],
});

testValues('archive/not-executable', 'first bytes', {
  build: ([path, hex]) => tgz({ [path]: Buffer.from(hex, 'hex') }),
  finds: [
    elfOfType(3).toString('hex'),
    elfOfType(0x200).toString('hex'),
    `cffaedfe${'00'.repeat(8)}02000000`,
    'cafebabe00000002',
    '23212f62696e',
  ].map((hex) => ['bin/a', hex]),
  spares: [
    ['a', '23212f62696e'],
    ...[elfOfType(1).toString('hex'), `cffaedfe${'00'.repeat(8)}06000000`, 'cafebabe00000041', '23215b', ''].map(
      (hex) => ['bin/a', hex],
    ),
  ],
});

testRule('archive/unreadable-mode', {
  finds: {
    'file.tar': tar({ a: { mode: 0 } }),
    'folder.tar': tar({ 'a/': { mode: 0o644 }, 'a/b': '' }),
    'no-mode.zip': zip({ 'a/': '', 'a/b': '' }, { attributes: 0 }),
  },
  spares: {
    'read-only.tar': tar({ 'a/': { mode: 0o500 }, 'a/b': { mode: 0o400 }, c: { ...symlink('a'), mode: 0 } }),
    'no-mode-with-extra-field.zip': zip(HELLO, { attributes: 0, extra: extraField(0xcafe) }),
    'no-mode.aar': zip(HELLO, { attributes: 0 }),
  },
});
