import { SDIST_NAME, sdist, WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

const besideSdist = (content: Buffer, files = {}) => ({
  content,
  fileName: WHEEL_NAME,
  beside: { [SDIST_NAME]: sdist(files) },
  paths: [WHEEL_NAME, SDIST_NAME],
});

testRule('wheel/lacks-sdist-files', {
  finds: {
    data: besideSdist(wheel(), { 'demo/words.txt': '' }),
    subpackage: besideSdist(wheel(), { 'demo/sub/__init__.py': '' }),
  },
  spares: { 'for-the-build': besideSdist(wheel(), { 'demo/a.pyx': '', 'demo/tests/test_a.py': '', 'tools/a.py': '' }) },
});

testRule('wheel/beyond-sdist', {
  finds: { stale: besideSdist(wheel({ 'demo/old.py': '' })) },
  spares: { 'generated-version': besideSdist(wheel({ 'demo/_version.py': '' })) },
});
