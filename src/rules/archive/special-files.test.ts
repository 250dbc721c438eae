import { tar } from '../../../scripts/fixtures/tar.js';
import { zip } from '../../../scripts/fixtures/zip.js';
import { testRule } from '../../../test/support/rules.js';

testRule('archive/special-file', {
  finds: {
    'character-device.tar': tar({ null: { type: '3' } }),
    'block-device.tar': tar({ disk: { type: '4' } }),
    'fifo.tar': tar({ pipe: { type: '6' } }),
  },
  spares: {
    'named-like-one.tar': tar({ 'dev/null': '' }),
  },
});

testRule('archive/setuid', {
  finds: {
    'setuid.tar': tar({ su: { mode: 0o4755 } }),
    'setgid.zip': zip({ wall: { mode: 0o2755 } }),
  },
  spares: {
    'directory-and-sticky.tar': tar({ 'shared/': { mode: 0o2775 }, a: { mode: 0o1755 } }),
  },
});
