import { digest } from '../../../../scripts/fixtures/files.js';
import { tgz } from '../../../../scripts/fixtures/tar.js';
import { hardlink, symlink } from '../../../../test/samples/archives.js';
import { ownProfile } from '../../../../test/samples/custom.js';
import { testRule } from '../../../../test/support/rules.js';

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
