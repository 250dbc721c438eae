import { DIST_INFO, WHEEL_NAME, wheel, wheelWithScripts } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

testRule('wheel/entry-points', {
  fileName: WHEEL_NAME,
  finds: {
    'no-callable': wheelWithScripts('[console_scripts]\na = demo\n'),
    name: wheelWithScripts('[gui_scripts]\na/b = demo:main\n'),
    'no-group': wheelWithScripts('a = demo:main\n'),
    'no-target': wheelWithScripts('[plugins]\na\n'),
  },
  spares: {
    'extras-and-plugins': wheelWithScripts(
      '# scripts\n[console_scripts]\ndemo = demo:main [cli]\n\n[plugins]\na b = gone\n',
    ),
  },
});

testRule('wheel/missing-script-module', {
  fileName: WHEEL_NAME,
  finds: {
    gone: wheelWithScripts('[console_scripts]\nb = gone:main\n'),
  },
  spares: {
    'in-purelib': wheel({
      'demo-1.0.0.data/purelib/demo/cli.py': '',
      [`${DIST_INFO}/entry_points.txt`]: '[console_scripts]\nb = demo.cli:main\n',
    }),
  },
});

testValues('wheel/entry-points', 'files', {
  build: wheelWithScripts,
  finds: [
    'a = b',
    '[]',
    '[a] b',
    'a [b]',
    '[a]\n= b',
    ...['a b = c:d', 'a = b:', 'a = b c:d', 'a = b:c d'].map((line) => `[ gui_scripts ]\n${line}`),
  ],
  spares: ['# a\n  ; b\n\n[other]\na = b # c', '[console_scripts]\né.a-b=ab.cd:ef.gh\nb = a  :  b  [cd,ef]'],
});

testValues('wheel/missing-script-module', 'the file of the module a.b', {
  build: (path) =>
    wheel({ [`${DIST_INFO}/entry_points.txt`]: '[console_scripts]\na = a.b:main\nbad name = c:d', [path]: '' }),
  finds: ['a/b.txt', 'a/b.pyi', 'a/b/c.py', 'a/__init__/b.py', 'demo-1.0.0.data/scripts/a/b.py'],
  spares: ['a/b.pyc', 'a/b/__init__.py', 'a/b.cpython-312.so', 'a/b.pyd', 'demo-1.0.0.data/platlib/a/b.py'],
});
