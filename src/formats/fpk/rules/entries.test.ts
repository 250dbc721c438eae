import { under } from '../../../../scripts/fixtures/files.js';
import { tar } from '../../../../scripts/fixtures/tar.js';
import { filepack, fpkManifest, PAYLOAD, SOUND_MANIFEST } from '../../../../test/samples/fpk.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('fpk/layout', {
  finds: {
    'manifest-last.fpk': tar({ ...under('payload', PAYLOAD), 'manifest.json': SOUND_MANIFEST }),
    'directory.fpk': filepack(SOUND_MANIFEST, { ...PAYLOAD, 'd/': '' }),
    'contiguous.fpk': filepack(SOUND_MANIFEST, { ...PAYLOAD, 'Banana.txt': { data: 'b\n', type: '7' } }),
    'outside.fpk': tar({ 'manifest.json': fpkManifest({}), other: '' }),
  },
  spares: {
    'manifest-in-the-payload.fpk': filepack(fpkManifest({ 'manifest.json': '' }), { 'manifest.json': '' }),
  },
});

testRule('fpk/unsafe-path', {
  finds: {
    'listed.fpk': filepack(fpkManifest({ 'C:/a': '' }), {}),
    'stored.fpk': { content: filepack(fpkManifest({}), { 'a/./b': '' }), also: ['fpk/file-coverage'] },
  },
  spares: {
    'dots.fpk': filepack(fpkManifest({ '..a/b': '' }), { '..a/b': '' }),
  },
});

const withPayload = (files) => filepack(fpkManifest(files), files);

testValues('fpk/unsafe-path', 'names with a colon', {
  build: (name) => withPayload({ [name]: '' }),
  finds: ['a:b.txt', 'C:/a'],
  spares: ['ab:c', 'a/b:c'],
});

testValues('archive/case-collision', 'the payload of an fpk', {
  profile: 'fpk',
  build: (name) => withPayload({ a: '', [name]: '' }),
  finds: ['A'],
  spares: ['b'],
});
