import { jar, MAIN_SECTION, SIGNATURE } from '../../../test/samples/jar.js';
import { testRule, testValues } from '../../../test/support/rules.js';

testRule('jar/manifest-syntax', {
  finds: {
    'no-space.jar': jar('Main-Class:a.Main\n'),
    'bom.jar': jar(`\ufeff${MAIN_SECTION}`),
    'long-line.jar': jar(`A: ${'a'.repeat(509)}\n`),
    'nameless-section.jar': jar('A: a\n\nB: b\n'),
    'signature-file.jar': jar(MAIN_SECTION, { ...SIGNATURE, 'META-INF/A.SF': 'broken\n' }),
  },
  spares: {
    'longest-line.jar': jar(`A: ${'a'.repeat(508)}\n\n\n`),
  },
});

testValues('jar/manifest-syntax', 'manifests', {
  build: (text) => jar(text),
  finds: [
    Buffer.from('\ufeffA: b\n', 'utf16le'),
    ' a\n',
    'A b: c\n',
    `${'A'.repeat(71)}: b\n`,
    `A: ${'b'.repeat(509)}\n`,
    'A: b\n\nB: c\nName: d\n',
  ],
  spares: ['', '\n\nName: a\n', 'A: \ufeff\r\r\rNAME: a\r', `${'A'.repeat(70)}: \n`, `A: ${'b'.repeat(508)}\n`],
});
