import { DIST_INFO, WHEEL_NAME, wheel, wheelWithRecord } from '../../../../../test/samples/python.js';
import { testRule } from '../../../../../test/support/rules.js';

const EDITED = { 'demo/__init__.py': 'x = 2\n' };

testRule('wheel/record-hash', {
  fileName: WHEEL_NAME,
  finds: {
    edited: wheel({}, EDITED),
    resized: wheel({}, { 'demo/__init__.py': '' }),
    'edited-under-sha512': wheel({}, EDITED, {}, 'sha512'),
    md5: wheelWithRecord((text) => text.replace('sha256', 'md5')),
    'no-hash': wheelWithRecord((text) => text.replace(/sha256=[^,]*/, '')),
  },
  spares: {
    sha512: wheel({}, {}, { method: 8 }, 'sha512'),
    'no-size': wheelWithRecord((text) => text.replace(',6\r', ',\r')),
  },
});

testRule('wheel/record-coverage', {
  fileName: WHEEL_NAME,
  finds: {
    added: wheel({}, { 'demo/added.py': '' }),
    removed: wheel({ 'demo/gone.py': '' }, { 'demo/gone.py': undefined }),
  },
  spares: {
    'signature-and-folders': wheel({}, { 'demo/': '', [`${DIST_INFO}/RECORD.jws`]: '' }),
    'folder-row': wheelWithRecord((text) => `demo/,,\n${text}`),
  },
});

testRule('wheel/record-syntax', {
  fileName: WHEEL_NAME,
  finds: {
    unclosed: wheel({}, { [`${DIST_INFO}/RECORD`]: '"unclosed,,\n' }),
    'two-fields': wheelWithRecord((text) => `${text}\ndemo/a.py,\n`),
    size: wheelWithRecord((text) => text.replace(',6\r', ',six\r')),
  },
  spares: {
    comma: wheel({ 'demo/a,b.txt': '' }),
    unquoted: wheelWithRecord((text) => text.replaceAll('"', '').replaceAll('\r', '')),
  },
});
