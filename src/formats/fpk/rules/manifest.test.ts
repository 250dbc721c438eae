import { digest } from '../../../../scripts/fixtures/files.js';
import { filepack, fpkManifest, PAYLOAD, SOUND_MANIFEST } from '../../../../test/samples/fpk.js';
import { testRule } from '../../../../test/support/rules.js';

const REVERSED = JSON.parse(fpkManifest(Object.fromEntries(Object.entries(PAYLOAD).reverse())));

testRule('fpk/totals', {
  finds: {
    'count.fpk': filepack(fpkManifest(PAYLOAD, { file_count: 3 })),
    'bytes.fpk': filepack(fpkManifest(PAYLOAD, { total_bytes: 3 })),
  },
  spares: {
    'right.fpk': filepack(fpkManifest(PAYLOAD, { total_bytes: 4 })),
  },
});

testRule('fpk/payload-digest', {
  finds: {
    'byte-order.fpk': filepack(fpkManifest(PAYLOAD, { payload_digest: REVERSED.payload_digest })),
    'other.fpk': filepack(fpkManifest(PAYLOAD, { payload_digest: digest('') })),
  },
  spares: {
    'collated.fpk': filepack(SOUND_MANIFEST),
  },
});

testRule('fpk/manifest-form', {
  finds: {
    'no-newline.fpk': filepack(SOUND_MANIFEST.trim()),
    'unsorted.fpk': filepack(fpkManifest(PAYLOAD, { files: REVERSED.files })),
  },
  spares: {
    'laid-out.fpk': filepack(SOUND_MANIFEST),
  },
});
