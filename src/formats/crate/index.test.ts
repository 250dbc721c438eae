import { crate } from '../../../test/samples/crate.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('crate', {
  'valid.crate': crate(),
});
