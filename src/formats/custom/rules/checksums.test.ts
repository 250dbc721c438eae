import { digest } from '../../../../scripts/fixtures/files.js';
import { tgz } from '../../../../scripts/fixtures/tar.js';
import { hardlink, symlink } from '../../../../test/samples/archives.js';
import { ownProfile } from '../../../../test/samples/custom.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

const LISTED = ownProfile('checksums: SHA256SUMS');
const ROW = `${digest('a')}  a\n`;

testRule('policy/checksum-list', {
  ...LISTED,
  finds: {
    'nonsense.tgz': tgz({ SHA256SUMS: `${ROW}nonsense\n`, a: 'a' }),
    'twice.tgz': tgz({ SHA256SUMS: ROW + ROW, a: 'a' }),
    'itself.tgz': tgz({ SHA256SUMS: `${digest('')}  SHA256SUMS\n` }),
  },
  spares: {
    'other-forms.tgz': tgz({
      SHA256SUMS: `# sums\r\n\r\nSHA256 (./a) = ${digest('a').toUpperCase()}\r\n\\${digest('b')} *b\\\\c\r\n`,
      a: 'a',
      'b\\c': 'b',
    }),
  },
});

testRule('policy/checksum-mismatch', {
  ...LISTED,
  finds: {
    'edited.tgz': tgz({ SHA256SUMS: ROW, a: 'b' }),
    'hard-link.tgz': tgz({ SHA256SUMS: `${ROW}${digest('b')}  b\n`, a: 'a', b: hardlink('a') }),
  },
  spares: {
    'in-a-folder.tgz': {
      content: tgz({ 'd/SHA256SUMS': ROW, 'd/a': 'a' }),
      ...ownProfile('checksums: "*/SHA256SUMS"'),
    },
  },
});

testRule('policy/checksum-coverage', {
  ...LISTED,
  finds: {
    'unlisted.tgz': tgz({ SHA256SUMS: ROW, a: 'a', unlisted: '' }),
    'absent.tgz': tgz({ SHA256SUMS: ROW }),
  },
  spares: {
    'folders-and-symlinks.tgz': tgz({ SHA256SUMS: ROW, a: 'a', 'd/': '', link: symlink('a') }),
  },
});

const HASH = digest('a');

testValues('policy/checksum-list', 'lines', {
  ...ownProfile('checksums: SHA256SUMS'),
  build: (text) => tgz({ SHA256SUMS: text.replaceAll('HASH', HASH), a: 'a' }),
  finds: [' HASH  a', 'HASH0  a', 'HASH', 'x SHA256 (a) = HASH', 'SHA256 (a) = HASH0', 'HASH  a\nHASH  ./a'],
  spares: ['# a\n \nHASH *a', 'HASH a', 'SHA256(a)= HASH', 'HASH  gone\nHASH  gone'],
});

testValues('policy/checksum-coverage', 'escaped names', {
  ...ownProfile('checksums: sub/SUMS'),
  build: (text) => tgz({ 'sub/SUMS': text.replace('HASH', HASH.toUpperCase()), 'sub/a\n\rb': 'a' }),
  finds: ['HASH  a\\n\\rb'],
  spares: ['\\HASH  a\\n\\r\\b', '\\SHA256 (sub/a\\n\\rb) = HASH'],
});
