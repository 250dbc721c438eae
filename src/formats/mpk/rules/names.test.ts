import { tar, tgz } from '../../../../scripts/fixtures/tar.js';
import { contractPack, MPK_FILES, modelPack } from '../../../../test/samples/mpk.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('mpk/extension', {
  finds: {
    'UPPER-CASE.MPK': modelPack(),
    'second-generation.tgz': { content: contractPack(), profile: 'mpk-v2' },
  },
  spares: {
    'plain.tar': tar(MPK_FILES),
  },
});

testRule('mpk/name-encoding', {
  finds: {
    'latin1.mpk': modelPack({ a: { name: Buffer.from('\xff.yml', 'latin1') } }),
  },
  spares: {
    'accents.mpk': modelPack({ 'é.yml': '' }),
  },
});

testRule('mpk/file-class', {
  finds: {
    'script.tar.gz': tgz({ 'run.py': '', ...MPK_FILES }),
    'no-extension.mpk': modelPack({ '.json': '' }),
    'second-generation.tar.gz': contractPack({ 'notes.txt': '' }),
  },
  spares: {
    'second-generation-script.tar.gz': contractPack({ 'run.py': '' }),
  },
});

testRule('mpk/flatten-collision', {
  finds: {
    'same-base-name.mpk': modelPack({ 'other/stage.json': '{}' }),
  },
  spares: {
    'other-extension.mpk': modelPack({ 'other/stage.yml': '' }),
  },
});
