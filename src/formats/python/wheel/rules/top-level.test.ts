import { WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { turningOn } from '../../../../../test/support/fixtures.js';
import { testRule } from '../../../../../test/support/rules.js';

testRule('wheel/top-level-file', {
  fileName: WHEEL_NAME,
  finds: {
    notes: wheel({ 'notes.txt': '' }),
  },
  spares: {
    'module-and-path-file': wheel({ 'extra.py': '', 'demo.pth': '' }),
  },
});

testRule('wheel/top-level-init', {
  fileName: WHEEL_NAME,
  finds: {
    init: wheel({ '__init__.py': '' }),
  },
  spares: {
    'in-a-package': wheel({ 'demo/sub/__init__.py': '' }),
  },
});

testRule('wheel/generic-name', {
  fileName: WHEEL_NAME,
  finds: {
    tests: wheel({ 'tests/a.py': '' }),
    module: wheel({ 'cli.py': '' }),
  },
  spares: {
    'in-the-package': wheel({ 'demo/tests/a.py': '' }),
  },
});

testRule('wheel/several-top-level', {
  fileName: WHEEL_NAME,
  ...turningOn('wheel/several-top-level'),
  finds: {
    two: wheel({ 'other.py': '' }),
  },
  spares: {
    helpers: wheel({ '_demo.py': '', 'demo.pth': '', 'demo.libs/a': '' }),
  },
});

testRule('wheel/folder-without-modules', {
  fileName: WHEEL_NAME,
  ...turningOn('wheel/folder-without-modules'),
  finds: {
    assets: wheel({ 'assets/a': '' }),
  },
  spares: {
    libraries: wheel({ 'demo.libs/a': '' }),
  },
});
