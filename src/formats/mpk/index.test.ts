import { tar } from '../../../scripts/fixtures/tar.js';
import { FAKE } from '../../../test/samples/archives.js';
import { contractPack, MPK_FILES, modelPack } from '../../../test/samples/mpk.js';
import { config } from '../../../test/support/fixtures.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('mpk', {
  'valid.tgz': modelPack({ 'stats.yaml': '' }),
  'uncompressed.mpk': tar(MPK_FILES, 0),
  'second-generation.tar.gz': contractPack({ 'other.json': 'not parsed' }),
  'look-alike.mpk': { content: modelPack({ 'a\u2215b.yml': '' }), also: ['path/disguised'] },
  'absolute-after-dot.mpk': { content: modelPack({ './/a.yml': '' }), also: ['path/absolute'] },
  'parent.mpk': { content: modelPack({ '../a.yml': '' }), also: ['path/parent-segment'] },
  'nameless.mpk': { content: modelPack({ '': { type: '5' } }), also: ['path/empty'] },
  'fifo.mpk': { content: modelPack({ pipe: { type: '6' } }), also: ['archive/special-file'] },
  'five-classes.mpk': {
    content: modelPack({ 'a.yml': FAKE.token }),
    ...config('rules: { hygiene/token: error }'),
    also: ['hygiene/token'],
  },
});
