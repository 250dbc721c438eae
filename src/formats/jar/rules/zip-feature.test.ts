import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { CLASS, jar, MAIN_SECTION } from '../../../../test/samples/jar.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

testRule('jar/zip-feature', {
  finds: { 'zstd.jar': jar(MAIN_SECTION, { 'a/Main.class': { data: CLASS, method: 93, stored: zstd(CLASS) } }) },
  spares: { 'stored.jar': jar(MAIN_SECTION, { 'a/é.txt': { data: 'a', method: 0, comment: 'é' } }) },
});

testValues('jar/zip-feature', 'the bytes of a name', {
  build: (hex) => jar(MAIN_SECTION, { a: { name: Buffer.from(hex, 'hex'), data: 'a' } }),
  finds: ['61e9'],
  spares: ['61c3a9'],
});
