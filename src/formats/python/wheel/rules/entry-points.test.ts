import { DIST_INFO, WHEEL_NAME, wheel, wheelRunning, wheelWithScripts } from '../../../../../test/samples/python.js';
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
      'demo-1.0.0.data/purelib/demo/cli.py': 'def main(): ...\n',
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
  finds: ['a/b.txt', 'a/b.pyi', 'a/__init__/b.py', 'demo-1.0.0.data/scripts/a/b.py'],
  spares: ['a/b.pyc', 'a/b/__init__.py', 'a/b.cpython-312.so', 'a/b.pyd', 'demo-1.0.0.data/platlib/a/b.py'],
});

const declaring = (group: string, line: string, source = 'def main(): ...') =>
  wheelRunning(source, { [`${DIST_INFO}/entry_points.txt`]: `[${group}]\n${line}\n` });

testRule('wheel/entry-point-target', {
  fileName: WHEEL_NAME,
  finds: {
    'only-as-a-script': declaring(
      'console_scripts',
      'a = demo:main',
      'if __name__ == "__main__":\n    def main(): ...',
    ),
    'plug-in': declaring('pytest11', 'a = demo.gone'),
  },
  spares: {
    imported: declaring('console_scripts', 'a = demo:main', 'from os import getcwd as main'),
    'other-project': declaring('pytest11', 'a = other.plugin'),
  },
});

testRule('wheel/refused-script', {
  fileName: WHEEL_NAME,
  finds: {
    interpreter: declaring('console_scripts', 'python = demo:main'),
    folder: wheel({ 'demo-1.0.0.data/scripts/a/run': '' }),
  },
  spares: { 'longer-name': declaring('console_scripts', 'python-demo = demo:main') },
});
