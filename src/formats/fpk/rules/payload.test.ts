import { filepack, fpkManifest, PAYLOAD, SOUND_MANIFEST } from '../../../../test/samples/fpk.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('fpk/file-hash', {
  finds: {
    'edited.fpk': filepack(SOUND_MANIFEST, { ...PAYLOAD, 'apple.txt': 'x\n' }),
    'resized.fpk': filepack(SOUND_MANIFEST, { ...PAYLOAD, 'apple.txt': '' }),
  },
  spares: {
    'empty-file.fpk': filepack(fpkManifest({ a: '' }), { a: '' }),
  },
});

testRule('fpk/file-coverage', {
  finds: {
    'unlisted.fpk': filepack(SOUND_MANIFEST, { ...PAYLOAD, 'cherry.txt': '' }),
    'absent.fpk': filepack(SOUND_MANIFEST, { 'apple.txt': 'a\n' }),
  },
  spares: {
    'in-a-folder.fpk': filepack(fpkManifest({ 'a/b': '' }), { 'a/b': '' }),
  },
});
