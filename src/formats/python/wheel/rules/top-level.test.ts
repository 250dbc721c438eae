import { WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { turningOn } from '../../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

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

const withFile = (path) => wheel({ [path]: '' });

testValues('wheel/top-level-file', 'names', {
  build: withFile,
  finds: ['a.py.txt', 'a.pth.txt'],
  spares: ['a.py', 'a.pyi', 'a.so', 'a.pyd', 'a.pth', 'a.start', 'a.pyc', 'build', 'a/b.txt'],
});

testValues('wheel/generic-name', 'names and projects', {
  build: ([path, project = 'demo']) => ({ fileName: `${project}-1.0.0-py3-none-any.whl`, content: withFile(path) }),
  finds: [['test.py'], ['.venv/a'], ['demo-1.0.0.data/purelib/docs/a']],
  spares: [['test.py/a'], ['demo/tests/a'], ['build/a', 'Build']],
});

testValues('wheel/several-top-level', 'names', {
  ...turningOn('wheel/several-top-level'),
  build: withFile,
  finds: ['a_b/c', 'a.libs2/c'],
  spares: ['_a.py', 'a.pth', 'a.libs/c'],
});

testValues('wheel/folder-without-modules', 'paths', {
  ...turningOn('wheel/folder-without-modules'),
  build: (paths) => wheel(Object.fromEntries(paths.map((path) => [path, '']))),
  finds: [['a/b.txt']],
  spares: [['a/b.txt', 'a/c/d.pyi'], ['a.txt'], ['docs/a.txt'], ['a.libs/b']],
});
