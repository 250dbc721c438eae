import { under } from '../../../scripts/fixtures/files.js';
import { tar } from '../../../scripts/fixtures/tar.js';
import { filepack, fpkManifest, PAYLOAD, SOUND_MANIFEST } from '../../../test/samples/fpk.js';
import { testRule } from '../../../test/support/rules.js';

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
