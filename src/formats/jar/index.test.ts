import { jar, MAIN_SECTION } from '../../../test/samples/jar.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('jar', {
  'demo-1.0.0.jar': {
    content: jar(MAIN_SECTION, { 'META-INF/maven/org.demo/demo/pom.properties': 'version=1.0.0\n' }),
    expectVersion: '1.0.0',
  },
});
