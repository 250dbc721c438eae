import { CLASS, CLASS_SECTION, jar, MAIN_SECTION, SIGNATURE } from '../../../../test/samples/jar.js';
import { testRule } from '../../../../test/support/rules.js';

const SIGNED = MAIN_SECTION + CLASS_SECTION;

testRule('jar/bad-signature', {
  finds: {
    'edited-class.jar': jar(SIGNED, { ...SIGNATURE, 'a/Main.class': Buffer.concat([CLASS, CLASS]) }),
    'fat.jar': jar('Manifest-Version: 1.0\n', SIGNATURE),
    'lost-section.jar': jar(MAIN_SECTION, SIGNATURE),
  },
  spares: {
    'intact.jar': jar(SIGNED, SIGNATURE),
    'extended.jar': jar(`${SIGNED}Name: later\r\n\r\n`, SIGNATURE),
    'no-signature-block.jar': jar(MAIN_SECTION, { ...SIGNATURE, 'META-INF/A.RSA': undefined }),
  },
});
