import { appJson, binaryApp, binaryManifest, kit } from '../../../../test/samples/nah.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('nah/version', {
  finds: {
    'leading-v.nap': binaryApp(binaryManifest({ 11: 'v1.0.0' })),
    'kit.nak': kit('1.2'),
  },
  spares: {
    'prerelease.nak': kit('1.2.0-rc.1'),
  },
});

testRule('nah/kit-range', {
  finds: {
    'caret-in-generation-1.nap': binaryApp(binaryManifest({ 13: '^1.2.0' })),
    'absent.nap': binaryApp(binaryManifest({ 13: undefined })),
    'words.nap': appJson({ nak_version_req: 'latest' }),
  },
  spares: {
    'caret-in-generation-2.nap': appJson({ nak_version_req: '^1.2.0' }),
    'no-kit.nap': binaryApp(binaryManifest({ 12: undefined, 13: undefined })),
  },
});

testRule('nah/kit-out-of-range', {
  paths: ['.'],
  finds: {
    'none-in-range.nap': { content: appJson(), beside: { 'old.nak': kit('1.1.0'), 'new.nak': kit('2.0.0') } },
  },
  spares: {
    'one-in-range.nap': { content: appJson(), beside: { 'old.nak': kit('1.1.0'), 'new.nak': kit('1.9.0') } },
  },
});

testValues('nah/kit-range', 'the ids and ranges of a binary manifest', {
  build: ([id, range]) => binaryApp(binaryManifest({ 12: id, 13: range })),
  finds: [
    ['a', ''],
    ['a', ' '],
    ['', 'words'],
    ['a', '1.x'],
  ],
  spares: [
    ['', ''],
    ['a', '1.0.0'],
  ],
});
