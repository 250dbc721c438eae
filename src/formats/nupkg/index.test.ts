import { nupkg } from '../../../test/samples/nupkg.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('nupkg', {
  'valid.nupkg': nupkg(),
});
