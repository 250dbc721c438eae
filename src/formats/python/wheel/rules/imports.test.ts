import { DIST_INFO, metadata, WHEEL_NAME, wheel, wheelRunning } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const needing = (fields: Record<string, string>) => ({ [`${DIST_INFO}/METADATA`]: metadata(fields) });
const OPENS_WORDS = 'from pathlib import Path\nWORDS = (Path(__file__).parent / "words.txt").read_text()';

testRule('wheel/missing-import', {
  fileName: WHEEL_NAME,
  finds: {
    direct: wheelRunning('from . import a'),
    'through-a-module': wheelRunning('import demo.a', { 'demo/a.py': 'from .sub.b import c\n' }),
  },
  spares: {
    cycle: wheelRunning('from . import a', { 'demo/a.py': 'import demo\n' }),
    'never-loaded': wheelRunning('', { 'demo/optional.py': 'from . import gone\n' }),
    'from-a-dependency': wheelRunning('import demo.core', needing({ 'Requires-Dist': 'demo-core' })),
  },
});

testValues('wheel/missing-import', 'sources', {
  build: wheelRunning,
  finds: [
    'import os, demo.a as b',
    'from demo.a import *',
    'from . import (\n    a,  # a comment\n)',
    'x = 1; import demo.a',
    'from .a \\\n  import b',
    '\ufeffimport demo.a\r',
    'x = f"{y["#"]}"\nimport demo.a',
  ],
  spares: [
    '# import demo.a',
    '"""\nimport demo.a\n"""',
    'try:\n    import demo.a\nexcept ImportError:\n    pass',
    'if TYPE_CHECKING:\n    import demo.a',
    'def f():\n    import demo.a',
    'a = 1\nfrom . import a',
    'import sys\nsys.modules["demo.a"] = sys\nimport demo.a',
    'def __getattr__(name): ...\nfrom . import a',
    `x = ${'('.repeat(100_000)}`,
  ],
});

testRule('wheel/undefined-name', {
  fileName: WHEEL_NAME,
  finds: { 'old-module': wheelRunning('from .a import gone', { 'demo/a.py': 'def f():\n    gone = 1\n' }) },
  spares: {
    'in-a-branch': wheelRunning('from .a import b', { 'demo/a.py': 'if True:\n    def b(): ...\n' }),
    'star-import': wheelRunning('from .a import join', { 'demo/a.py': 'from os.path import *\n' }),
  },
});

testRule('wheel/undeclared-import', {
  fileName: WHEEL_NAME,
  finds: {
    'no-dependencies': wheelRunning('import six'),
    'often-forgotten': wheelRunning('import pkg_resources', needing({ 'Requires-Dist': 'requests' })),
  },
  spares: {
    'standard-library': wheelRunning('import os.path, json'),
    'maybe-indirect': wheelRunning('import urllib3', needing({ 'Requires-Dist': 'requests' })),
    declared: wheelRunning('import typing_extensions', needing({ 'Requires-Dist': 'Typing-Extensions>=4' })),
  },
});

testRule('wheel/newer-syntax', {
  fileName: WHEEL_NAME,
  finds: { walrus: wheelRunning('print(x := 1)', needing({ 'Requires-Python': '>=3.7' })) },
  spares: { 'new-enough': wheelRunning('print(x := 1)', needing({ 'Requires-Python': '>=3.8' })) },
});

testValues('wheel/newer-syntax', 'sources for Python 3.9', {
  build: (source) => wheelRunning(source, needing({ 'Requires-Python': '>=3.9' })),
  finds: ['match x:\n    case 1: pass', 'try: pass\nexcept* OSError: pass', 'def f[T](x: T): ...', 'type A = int'],
  spares: ['match = 1', 'type(x)[0]', 'x = "type A = int"', 'print(x := 1)'],
});

testRule('wheel/missing-data', {
  fileName: WHEEL_NAME,
  finds: {
    'at-load': wheelRunning(OPENS_WORDS),
    spaced: wheelRunning(OPENS_WORDS.replace('open(', 'open (')),
    'not-loaded': wheelRunning('', { 'demo/a.py': OPENS_WORDS }),
  },
  spares: {
    packed: wheelRunning(OPENS_WORDS, { 'demo/words.txt': '' }),
    'in-a-function': wheelRunning('import os\ndef f():\n    open(os.path.dirname(__file__) + "/words.txt")'),
  },
});

testRule('wheel/shadowed-module', {
  fileName: WHEEL_NAME,
  finds: { beside: wheel({ 'demo.py': '' }) },
  spares: { 'data-folder': wheel({ 'demo/a.py': '', 'demo/a/words.txt': '' }) },
});

testRule('wheel/unfollowed-imports', {
  fileName: WHEEL_NAME,
  finds: {
    'open-bracket': wheelRunning('x = (\nimport demo.a'),
    'many-statements': () => wheelRunning('x = 1\n'.repeat(250_001)),
    large: () => wheelRunning('x = 1\n'.repeat(800_000)),
  },
  spares: { 'not-loaded': () => wheel({ 'demo/table.py': 'x = 1\n'.repeat(800_000) }) },
});
