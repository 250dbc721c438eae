import { tar } from '../../../../scripts/fixtures/tar.js';
import { symlink } from '../../../../test/samples/archives.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('tar/size-on-non-file', {
  finds: {
    'directory.tar': tar({ 'd/': 'body' }),
    'symlink.tar': tar({ a: { ...symlink('b'), data: 'body' } }),
  },
  spares: {
    'directory-typed-as-file.tar': tar({ 'd/': { type: '0' }, 'd/a': '' }),
  },
});

testRule('tar/unknown-type', {
  finds: {
    'volume-label.tar': tar({ label: { type: 'V' } }),
  },
  spares: {
    'old-and-contiguous.tar': tar({ old: { type: '\0' }, contiguous: { type: '7' } }),
  },
});
