import { HELLO_TGZ } from '../../../test/samples/archives.js';
import { AS_TGZ, OWN_PROFILE, repository } from '../../../test/samples/x07.js';
import { testRule } from '../../../test/support/rules.js';

testRule('x07/stale-lock', {
  finds: {
    'edited.tgz': { content: HELLO_TGZ, ...repository({ ...OWN_PROFILE, v: 2 }) },
  },
  spares: {
    'locked.tgz': { content: HELLO_TGZ, ...repository(OWN_PROFILE) },
  },
});

testRule('x07/missing-lock', {
  finds: {
    'no-lock.tgz': { content: HELLO_TGZ, ...repository() },
  },
  spares: {
    'no-index.tgz': { content: HELLO_TGZ, ...AS_TGZ },
  },
});
