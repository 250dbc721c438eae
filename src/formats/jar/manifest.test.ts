import { jar, MAIN_SECTION, SIGNATURE } from '../../../test/samples/jar.js';
import { testRule } from '../../../test/support/rules.js';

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
