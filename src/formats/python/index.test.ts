import { SDIST_NAME, sdist, WHEEL_NAME, wheelWithScripts } from '../../../test/samples/python.js';
import { testSamples } from '../../../test/support/rules.js';

testSamples('wheel', {
  valid: { content: wheelWithScripts('[console_scripts]\ndemo = demo:main [cli]\n'), fileName: WHEEL_NAME },
});

testSamples('sdist', {
  valid: { content: sdist(), fileName: SDIST_NAME },
});
