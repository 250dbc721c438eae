import { joined, patched } from '../../../scripts/fixtures/files.js';
import { HELLO_TGZ } from '../../../test/samples/archives.js';
import { ownProfile } from '../../../test/samples/custom.js';
import { binaryApp, binaryManifest } from '../../../test/samples/nah.js';
import { testRule } from '../../../test/support/rules.js';

const withField = (flag, field) => joined(patched(HELLO_TGZ.subarray(0, 10), 3, flag), field, HELLO_TGZ.subarray(10));

testRule('reproducible/gzip-header', {
  ...ownProfile('reproducible: true'),
  finds: {
    'time.tgz': patched(HELLO_TGZ, 4, 1),
    'name.tgz': withField(8, 'a.tar\0'),
    'comment.tgz': withField(16, 'built today\0'),
    'system.nap': { content: patched(binaryApp(binaryManifest()), 9, 3), profile: 'nap' },
  },
  spares: {
    'any-system.tgz': patched(HELLO_TGZ, 9, 3),
  },
});
