import { jar, LIBRARY } from '../../../../test/samples/jar.js';
import { classFile } from '../../../../test/samples/java-class.js';
import { config } from '../../../../test/support/fixtures.js';
import { testRule } from '../../../../test/support/rules.js';

const flipping = (java: number, result: string) =>
  jar(LIBRARY, {
    'a/Main.class': classFile('a/Main', java, ['java/nio/ByteBuffer', 'flip', `()Ljava/nio/${result};`]),
  });

testRule('jar/java-version', {
  ...config('max-java: 17'),
  finds: { 'newer.jar': jar(LIBRARY, { 'a/Main.class': classFile('a/Main', 21) }) },
  spares: {
    'same.jar': jar(LIBRARY, { 'a/Main.class': classFile('a/Main', 17) }),
    'versioned.jar': jar('Multi-Release: true\n', { 'META-INF/versions/21/a/Main.class': classFile('a/Main', 21) }),
  },
});

testRule('jar/buffer-call', {
  finds: { 'target-8.jar': flipping(8, 'ByteBuffer') },
  spares: { 'release-8.jar': flipping(8, 'Buffer'), 'release-11.jar': flipping(11, 'ByteBuffer') },
});
