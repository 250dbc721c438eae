import { DIST_INFO, WHEEL_NAME, wheel, wheelWithScripts } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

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
