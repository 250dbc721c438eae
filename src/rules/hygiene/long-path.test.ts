import { tgz } from '../../../scripts/fixtures/tar.js';
import { npmPackage } from '../../../test/samples/npm.js';
import { testRule } from '../../../test/support/rules.js';

testRule('hygiene/long-path', {
  finds: {
    'long.tgz': tgz({ ['x'.repeat(201)]: '' }),
  },
  spares: {
    'below-the-root.tgz': npmPackage({}, { ['x'.repeat(200)]: '' }),
  },
});
