import { WHEEL_NAME, wheel, wheelFile } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

const BOTH_PYTHONS = { fileName: 'demo-1.0.0-py2.py3-none-any.whl' };

testRule('wheel/wheel-version', {
  fileName: WHEEL_NAME,
  finds: {
    'major-2': wheelFile('Wheel-Version: 2.0\nTag: py3-none-any\n'),
    'newer-minor': wheelFile('Wheel-Version: 1.1\nTag: py3-none-any\n'),
    absent: wheelFile('Tag: py3-none-any\n'),
  },
  spares: {
    crlf: wheelFile('Wheel-Version: 1.0\r\nTag: py3-none-any\r\n'),
  },
});

testRule('wheel/tag-mismatch', {
  fileName: WHEEL_NAME,
  finds: {
    renamed: { content: wheel(), ...BOTH_PYTHONS },
    'no-tag': wheelFile('Wheel-Version: 1.0\n'),
  },
  spares: {
    'any-order': { content: wheelFile('Wheel-Version: 1.0\nTag: py3-none-any\nTag: py2-none-any\n'), ...BOTH_PYTHONS },
    compressed: { content: wheelFile('Wheel-Version: 1.0\nTag: py2.py3-none-any\n'), ...BOTH_PYTHONS },
  },
});

testValues('wheel/wheel-version', 'versions', {
  build: (version) => wheelFile(`Wheel-Version: ${version}\n`),
  finds: ['', '1', '1.10', '1.0a', '21.0'],
  spares: ['1.0'],
});

testValues('wheel/tag-mismatch', 'Tag lines', {
  build: (tags) => ({
    fileName: 'demo-1.0.0-py3.py2-none-any.whl',
    content: wheelFile(tags.map((tag) => `Tag: ${tag}-none-any\n`).join('')),
  }),
  finds: [['py3'], ['py3.py2', 'py4']],
  spares: [['py3', 'py2', 'py3'], ['py3.py2']],
});
