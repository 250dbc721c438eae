import { digest } from '../../../../scripts/fixtures/files.js';
import { CLASS, CLASS_SECTION, jar, MAIN_SECTION, SIGNATURE } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { testRule, testValues } from '../../../../test/support/rules.js';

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

testValues('jar/bad-signature', 'the algorithm of a wrong digest', {
  build: (name) => jar(`\nName: a/Main.class\n${name}-Digest: wrong\n`, { 'META-INF/A.SF': '', 'META-INF/A.RSA': '' }),
  finds: ['MD5', 'SHA', 'SHA1', 'SHA-1', 'SHA-224', 'SHA-384', 'SHA-512'],
  spares: ['Other'],
});

testValues('jar/bad-signature', 'signature files and blocks', {
  build: ([file, block]) => jar(MAIN_SECTION, { [file]: SIGNATURE['META-INF/A.SF'], [block]: '' }),
  finds: [
    ['META-INF/SF.SF', 'META-INF/SF.DSA'],
    ['meta-inf/ab.sf', 'META-INF/Ab.ec'],
  ],
  spares: [
    ['META-INF/A.SF', 'META-INF/B.RSA'],
    ['META-INF/a/A.SF', 'META-INF/a/A.RSA'],
    ['a/META-INF/A.SF', 'a/META-INF/A.RSA'],
  ],
});

testValues('jar/bad-signature', 'what a signature file covers', {
  build: (text) => jar(MAIN_SECTION + CLASS_SECTION, { ...SIGNATURE, 'META-INF/A.SF': text }),
  finds: [
    '\nName: gone\n',
    `\nName: a/Main.class\nSHA-256-Digest: ${digest(CLASS_SECTION, 'base64')}\nSHA1-Digest: wrong\n`,
  ],
  spares: [
    `MD5-Digest-Manifest: wrong\nSHA-256-Digest-Manifest: ${digest(MAIN_SECTION + CLASS_SECTION, 'base64')} \n\nName: gone\n`,
  ],
});

testRule('jar/unsigned-class', {
  finds: { 'same-package.jar': jar(SIGNED, { ...SIGNATURE, 'a/Late.class': classFile('a/Late') }) },
  spares: { 'other-package.jar': jar(SIGNED, { ...SIGNATURE, 'b/Late.class': classFile('b/Late') }) },
});
