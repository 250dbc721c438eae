import { vsix } from '../../../test/samples/vsix.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('vsix', {
  'valid.vsix': vsix(),
});
