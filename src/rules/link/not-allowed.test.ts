import { tar } from '../../../scripts/fixtures/tar.js';
import { hardlink, symlink } from '../../../test/samples/archives.js';
import { modelPack } from '../../../test/samples/mpk.js';
import { appJson } from '../../../test/samples/nah.js';
import { testRule } from '../../../test/support/rules.js';

testRule('link/not-allowed', {
  finds: {
    'symlink.mpk': modelPack({ 'a.so': symlink('model.elf') }),
    'hard-link.nap': appJson({}, { z: hardlink('nap.json') }),
  },
  spares: {
    'plain-archive.tar': tar({ b: '', a: symlink('b') }),
  },
});
