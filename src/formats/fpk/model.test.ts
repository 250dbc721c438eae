import { under } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { filepack, fpkManifest, PAYLOAD, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { testRule, testValues } from '../../../test/support/rules.js';

const withFields = (fields) => filepack(fpkManifest(PAYLOAD, fields));
const [FIRST_FILE] = JSON.parse(SOUND_MANIFEST).files;

testRule('fpk/manifest', {
  finds: {
    'created-with.fpk': withFields({ created_with: 'packgate' }),
    'absent.fpk': tar(under('payload', PAYLOAD)),
    'listed-twice.fpk': withFields({ files: [FIRST_FILE, FIRST_FILE] }),
  },
  spares: {
    'no-files.fpk': filepack(fpkManifest({}), {}),
  },
});

testRule('fpk/version', {
  finds: {
    'version-2.fpk': withFields({ format_version: 2 }),
    'typed.fpk': withFields({ artifact_type: 'model' }),
  },
  spares: {
    'version-1.fpk': withFields({ format_version: 1 }),
  },
});

testRule('fpk/unknown-field', {
  finds: {
    'note.fpk': withFields({ note: '' }),
  },
  spares: {
    'known-fields.fpk': withFields({ artifact_name: 'note' }),
  },
});

testValues('fpk/unsafe-path', 'listed paths', {
  build: (path) => filepack(fpkManifest({ [path]: '' }), {}),
  finds: ['/a', 'a/', 'a//b', './a', 'a/..', 'a\\b', 'a\nb'],
  spares: ['...', '.a/b.', 'ab:c', 'a/b:c'],
});

testValues('fpk/version', 'fields', {
  build: (fields) => filepack(fpkManifest(PAYLOAD, fields)),
  finds: [{ schema_version: 1 }, { artifact_type: 'a' }, { format_version: 0 }],
  spares: [{ format_version: '2' }],
});
