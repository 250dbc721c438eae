import { DIST_INFO, metadata, WHEEL_NAME, wheel } from '../../../../../test/samples/python.js';
import { turningOn } from '../../../../../test/support/fixtures.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const NO_PACKAGE = { 'demo/__init__.py': undefined };

testRule('wheel/data-folder', {
  fileName: WHEEL_NAME,
  finds: {
    other: wheel({ 'demo-1.0.0.data/other/a': '', 'demo-1.0.0.data/other/b': '' }),
  },
  spares: {
    scripts: wheel({ 'demo-1.0.0.data/scripts/run': '' }),
  },
});

testRule('wheel/empty', {
  fileName: WHEEL_NAME,
  finds: {
    nothing: wheel(NO_PACKAGE),
    metapackage: wheel({ ...NO_PACKAGE, [`${DIST_INFO}/METADATA`]: metadata({ 'Requires-Dist': 'other' }) }),
  },
  spares: {
    'script-alone': wheel({ ...NO_PACKAGE, 'demo-1.0.0.data/scripts/run': '' }),
  },
});

testRule('wheel/no-library', {
  fileName: WHEEL_NAME,
  ...turningOn('wheel/no-library'),
  finds: {
    'script-alone': wheel({ ...NO_PACKAGE, 'demo-1.0.0.data/scripts/run': '' }),
  },
  spares: {
    platlib: wheel({ ...NO_PACKAGE, 'demo-1.0.0.data/platlib/demo.py': '' }),
  },
});

testRule('wheel/unimportable-module', {
  fileName: WHEEL_NAME,
  finds: {
    dash: wheel({ 'a-b.py': '' }),
  },
  spares: {
    'loaded-by-name': wheel({ 'demo/migrations/0001_first.py': '', 'demo-stubs/a.py': '' }),
  },
});

testRule('wheel/native-in-pure', {
  fileName: WHEEL_NAME,
  finds: {
    library: wheel({ 'demo/c.so': '' }),
  },
  spares: {
    platform: {
      content: wheel({ 'demo/c.pyd': '', [`${DIST_INFO}/WHEEL`]: 'Wheel-Version: 1.0\nTag: py3-none-win32\n' }),
      fileName: 'demo-1.0.0-py3-none-win32.whl',
    },
  },
});

testRule('wheel/duplicate-content', {
  fileName: WHEEL_NAME,
  ...turningOn('wheel/duplicate-content'),
  finds: {
    copy: wheel({ 'demo/copy.py': 'x = 1\n' }),
  },
  spares: {
    'empty-files': wheel({ 'demo/a.py': '', 'demo/b.py': '' }),
  },
});

const withFile = (path) => wheel({ [path]: '' });

testValues('wheel/data-folder', 'paths', {
  build: withFile,
  finds: ['ab.data/scripts', 'ab.data/myscripts/a'],
  spares: [
    ...['purelib', 'platlib', 'headers', 'scripts', 'data'].map((name) => `ab.data/${name}/a`),
    'demo/ab.data/other/a',
  ],
});

testValues('wheel/unimportable-module', 'paths', {
  build: withFile,
  finds: ['1a.py', 'a.b/__init__.py', 'my-hook-a.py'],
  spares: [
    '_é1/_.py',
    'a-b.txt',
    'ab-stubs/c.py',
    'migrations/1.py',
    'a/b-c.py',
    'hook-ab.py',
    'a/__a-b__.py',
    `${DIST_INFO}/a.py`,
  ],
});

testValues('wheel/native-in-pure', 'tags', {
  build: (tags) => ({ fileName: `demo-1.0.0-${tags}.whl`, content: withFile('demo/a.so') }),
  finds: ['py2.py3-none-any'],
  spares: ['py3-none-any.win32', 'py3-abi3-any', 'x'],
});
