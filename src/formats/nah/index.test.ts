import { app, appJson, binaryManifest, elf, kit } from '../../../test/samples/nah.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('nah', {
  'elf.nap': app({}, elf(binaryManifest())),
  'json.nap': appJson(),
  'kit-2.nak': kit('1.2.0', '2'),
});
