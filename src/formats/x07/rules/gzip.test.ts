import { joined } from '../../../../scripts/fixtures/files.js';
import { gzip, tgz } from '../../../../scripts/fixtures/tar.js';
import { HELLO, HELLO_TGZ } from '../../../../test/samples/archives.js';
import { AS_TGZ, OWN_PROFILE, repository } from '../../../../test/samples/x07.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('x07/gzip-members', {
  ...AS_TGZ,
  finds: {
    'two-members.tgz': joined(HELLO_TGZ, gzip('')),
    'padding.tgz': joined(HELLO_TGZ, Buffer.alloc(4)),
  },
  spares: {
    'one-member.tgz': HELLO_TGZ,
  },
});

testRule('x07/inflate-limit', {
  ...repository(OWN_PROFILE),
  finds: {
    'over.tgz': tgz({ ...HELLO, b: '' }),
  },
  spares: {
    'equal.tgz': HELLO_TGZ,
  },
});
