import { WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { since } from '../../../../../test/samples/releases.js';
import { testRule } from '../../../../../test/support/rules.js';

const wheelSince = (earlier: Record<string, string>, now: Record<string, string> = {}) =>
  since(wheel(earlier), wheel(now), WHEEL_NAME);

testRule('change/python-package-gone', {
  finds: {
    subpackage: wheelSince({ 'demo/tools/__init__.py': '' }),
    'with-its-own': wheelSince({ 'demo/tools/__init__.py': '', 'demo/tools/more/__init__.py': '' }),
  },
  spares: {
    'now-a-module': wheelSince({ 'demo/tools/__init__.py': '' }, { 'demo/tools.py': '' }),
    'not-public': wheelSince({
      'demo/_tools/a/__init__.py': '',
      'demo/tests/__init__.py': '',
      'demo/vendor/six/__init__.py': '',
    }),
  },
});
