import { filepack, PAYLOAD, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('fpk', {
  'valid.fpk': filepack(SOUND_MANIFEST),
  'no-end.fpk': { content: filepack(SOUND_MANIFEST, PAYLOAD, 0), also: ['tar/no-end-marker'] },
  'byte-order.fpk': {
    content: filepack(SOUND_MANIFEST, Object.fromEntries(Object.entries(PAYLOAD).reverse())),
    also: ['reproducible/order'],
  },
});
