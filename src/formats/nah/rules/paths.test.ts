import { binaryApp, binaryManifest } from '../../../../test/samples/nah.js';
import { testRule } from '../../../../test/support/rules.js';

testRule('nah/unsafe-path', {
  finds: {
    'id.nap': binaryApp(binaryManifest({ 10: '..' })),
    'kit-id.nap': binaryApp(binaryManifest({ 12: 'a/b' })),
    'library-folder.nap': binaryApp(binaryManifest({ 40: 'lib/../..' })),
    'entrypoint.nap': binaryApp(binaryManifest({ 20: '/bin/app' })),
  },
  spares: {
    'stays-inside.nap': binaryApp(binaryManifest({ 10: 'a..b', 40: 'lib/../share' })),
  },
});

testRule('nah/missing-executable', {
  finds: {
    'gone.nap': binaryApp(binaryManifest({ 20: 'bin/App' })),
  },
  spares: {
    'other-spelling.nap': binaryApp(binaryManifest({ 20: './bin/app' })),
  },
});
