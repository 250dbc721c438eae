import { paxRecords, tgz } from '../../../../scripts/fixtures/tar.js';
import { editHeader, HELLO_TAR } from '../../../../test/samples/archives.js';
import { testValues } from '../../../../test/support/rules.js';

const sparse = (name) => ({
  data: 'a',
  pax: { 'GNU.sparse.name': name, 'GNU.sparse.size': '9', 'GNU.sparse.map': '8,1' },
});
const LONG_FOLDER = 'd'.repeat(90);

testValues('tar/conflicting-headers', 'the header names of a sparse file', {
  build: ([inHeader, name]) => tgz({ [inHeader]: sparse(name) }),
  finds: [
    ['package.json', 'notes.txt'],
    [`${'e'.repeat(90)}/GNUSparse`, `${LONG_FOLDER}/a`],
    ['MyGNUSparseFile.1/a', 'a'],
  ],
  spares: [
    ['a', 'a'],
    ['GNUSparseFile.0/a', 'a'],
    ['./d/GNUSparseFile.123/a', 'd/a'],
    [`./${LONG_FOLDER}/GNUSpar`, `${LONG_FOLDER}/a`],
  ],
});

testValues('tar/conflicting-headers', 'pax records', {
  build: (pax) => tgz({ PaxHeader: { pax } }),
  finds: [{ path: '' }, { size: '' }, { 'SCHILY.realsize': '9' }, { 'SUN.holesdata': ' 0 9' }],
  spares: [{ path: 'a' }, { uname: '' }],
});

testValues('tar/conflicting-headers', 'the magic and the prefix field', {
  build: ([magic, prefix]) => editHeader(editHeader(HELLO_TAR, 257, magic), 345, prefix),
  finds: [
    ['ustar  \0', 'folder'],
    ['\0'.repeat(8), 'folder'],
    ['ustar\x0001', 'folder'],
  ],
  spares: [
    ['ustar\x0000', 'folder'],
    ['ustar  \0', '14712345670\0'],
  ],
});

testValues('path/parent-segment', 'the prefix field of a GNU header', {
  build: (prefix) => editHeader(editHeader(HELLO_TAR, 257, 'ustar  \0'), 345, prefix),
  finds: ['../..'],
  spares: ['14712345670\0'],
});

testValues('tar/bad-extension', 'the lines within a pax value', {
  build: (comment) => tgz({ a: { pax: { comment } } }),
  finds: ['x\n9 path=b', '\n 11 path=b\nrest', '\n\n11 path=é'],
  spares: ['x\n8 path=b', '\n6 abc\n', '9 path=b'],
});

testValues('tar/bad-extension', 'forms that readers differ on', {
  build: (files) => tgz(files),
  finds: [
    { x: { type: 'x', data: '010 uid=1\n' }, a: '' },
    { x: { type: 'x', data: paxRecords({ size: '0' }) }, long: { type: 'L', data: 'a' }, a: '' },
    { a: { pax: { 'GNU.sparse.major': '1', 'GNU.sparse.minor': '1', 'GNU.sparse.realsize': '0' } } },
  ],
  spares: [{ x: { type: 'x', data: paxRecords({ uid: '0' }) }, long: { type: 'L', data: 'a' }, a: '' }],
});
