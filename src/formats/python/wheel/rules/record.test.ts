import { DIST_INFO, WHEEL_NAME, wheel, wheelWithRecord } from '../../../../../test/samples/python.js';
import { testRule, testValues } from '../../../../../test/support/rules.js';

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
    'two-fields': wheelWithRecord((text) => `${text}demo/a.py,\n`),
    size: wheelWithRecord((text) => text.replace(',6\r', ',six\r')),
  },
  spares: {
    comma: wheel({ 'demo/a,b.txt': '' }),
    unquoted: wheelWithRecord((text) => text.replaceAll('"', '').replaceAll('\r', '')),
  },
});

const withRow = (row) => wheelWithRecord((text) => `${row}\n${text}`);

testValues('wheel/record-syntax', 'rows', {
  build: withRow,
  finds: ['', 'a', 'a,,1,', 'a,,x1', 'a,,1x', 'demo/__init__.py,'],
  spares: ['a,,', 'a"b,,10'],
});

testValues('wheel/record-hash', 'algorithms', {
  build: (name) => withRow(`demo/__init__.py,${name}=wrong,`),
  finds: ['md5', 'sha-256', 'sha384', 'sha512', 'sha3_256', 'sha3_384', 'sha3_512', 'blake2b', 'blake2s'],
  spares: [],
});

testValues('wheel/record-coverage', 'unlisted files', {
  build: (name) => wheel({}, { [`${DIST_INFO}/${name}`]: '' }),
  finds: ['RECORD.sig'],
  spares: ['RECORD.jws', 'RECORD.p7s', 'folder/'],
});

testValues('wheel/record-coverage', 'rows without a file', {
  build: withRow,
  finds: ['Demo/__init__.py,,'],
  spares: ['demo/,,', 'a,'],
});

testValues('manifest/complexity', 'the number of spare rows in RECORD', {
  fileName: WHEEL_NAME,
  build: (count) => withRow('a/,,\n'.repeat(count)),
  finds: [10_001],
  spares: [10_000],
});
