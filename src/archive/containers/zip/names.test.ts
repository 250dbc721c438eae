import { bytesOf } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import { CP437_NAME, unicodePath } from '../../../../test/samples/archives.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('zip/bad-name', {
  finds: {
    'not-utf8.zip': zip({ a: { name: CP437_NAME, flags: 0x800 } }),
    'swapped-name.zip': zip({ a: { extra: unicodePath(bytesOf('a'), 'b') } }),
  },
  spares: {
    'names.zip': zip({
      cp437: { name: CP437_NAME },
      naïve: { flags: 0x800 },
      extra: { name: '??', extra: unicodePath(bytesOf('??'), '日本') },
    }),
    'same-name-twice.zip': zip({ a: { extra: unicodePath(bytesOf('a'), 'a') } }),
  },
});

testValues('zip/bad-name', 'an ASCII name with a Unicode path field', {
  build: ([name, unicode]) => zip({ [name]: { extra: unicodePath(bytesOf(name), unicode) } }),
  finds: [
    ['d/cafe', 'd/café'],
    ['d/a', 'é'],
    ['d/a', 'e/é'],
  ],
  spares: [
    ['d/a', 'd/a'],
    ['d/caf_', 'd/café'],
  ],
});
