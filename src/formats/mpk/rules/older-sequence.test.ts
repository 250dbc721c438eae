import { contractPack, modelPack, sequence, stage } from '../../../../test/samples/mpk.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('mpk/older-sequence', {
  finds: {
    'cut-off.tar.gz': contractPack({ 'pipeline_sequence.json': '{' }),
    'kernel.tar.gz': contractPack(sequence(stage(1, 'a', { kernel: 'sort' }))),
    'too-deep.tar.gz': contractPack({ 'pipeline_sequence.json': '['.repeat(65) + ']'.repeat(65) }),
  },
  spares: {
    'sound.tar.gz': contractPack(),
    'absent.tar.gz': contractPack({ 'pipeline_sequence.json': undefined }),
  },
});

testValues('path/disguised', 'look-alikes in a model pack', {
  profile: 'mpk',
  build: (character) => modelPack({ [`a${character}b.yml`]: '' }),
  finds: ['\ufe68', '\u2044', '\u29f9', '\u2025', '\uff0e'],
  spares: ['…', 'é', '。', '℅'],
});
