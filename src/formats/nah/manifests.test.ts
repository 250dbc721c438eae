import { app, appJson, binaryApp, binaryManifest, elf, kit, machO } from '../../../test/samples/nah.js';
import { testRule } from '../../../test/support/rules.js';

testRule('nah/no-manifest', {
  finds: {
    'cut-elf.nap': app({}, elf(binaryManifest()).subarray(0, -9)),
    'kit.nak': app({}),
  },
  spares: {
    'elf.nap': app({}, elf(binaryManifest())),
    'large-elf.nap': () => app({}, elf(binaryManifest(), 40 * 2 ** 20)),
    'mach-o.nap': app({}, machO(binaryManifest())),
  },
});

testRule('nah/manifest', {
  finds: {
    'no-id.nap': appJson({ id: undefined }),
    'no-entrypoint.nap': binaryApp(binaryManifest({ 20: undefined })),
  },
  spares: {
    'kit-1.nak': kit('1.2.0', '1'),
    'kit-1j.nak': kit('1.2.0', '1j'),
    'kit-2.nak': kit('1.2.0', '2'),
  },
});
