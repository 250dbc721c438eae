import { describe, expect, test } from 'vitest';
import { joined, patched } from '../../../../scripts/fixtures/files.js';
import { paxRecords, tar } from '../../../../scripts/fixtures/tar.js';
import { editHeader, HELLO_TAR, noise, sparseTar, symlink } from '../../../../test/samples/archives.js';
import { inChunks, readAll } from '../../../../test/support/reading.js';
import { hasValidChecksum, readNumber } from './header.js';

const firstEntry = async (bytes) => (await readAll(bytes)).entries[0];
const faultsOf = async (bytes) => (await readAll(bytes)).faults;
const pax = (records) => ({ type: 'x', data: paxRecords(records) });

test('a plain header gives every field of its entry', async () => {
  const bytes = editHeader(
    editHeader(tar({ é: { data: 'abc', mode: 0o104755, uid: 7, mtime: 9 } }), 116, '0000010'),
    265,
    `${'user'.padEnd(32, '\0')}group`,
  );
  expect(await firstEntry(bytes)).toEqual({
    index: 0,
    path: 'é',
    type: 'file',
    size: 3,
    storedSize: 3,
    mode: 0o4755,
    storedMode: 0o104755,
    mtime: 9,
    uid: 7,
    gid: 8,
    uname: 'user',
    gname: 'group',
    linkTarget: '',
    features: [],
    method: 0,
  });
  expect(await firstEntry(editHeader(bytes, 257, 'other'))).toMatchObject({ uname: '', gname: '' });
});

test.each([
  ['          17', 15],
  ['17 \0 \0\0\0\0\0\0\0', 15],
  ['777777777777', 8 ** 12 - 1],
  ['            ', 0],
  [`\x80${'\0'.repeat(9)}\x01\x02`, 258],
  [`${'\xff'.repeat(11)}\xfe`, -2],
  ['18          ', Number.NaN],
  ['1\x001         ', Number.NaN],
  ['/           ', Number.NaN],
])('the number field %j is %d', (text, value) => {
  expect(readNumber(Buffer.from(`777${text}777`, 'latin1'), 1, { at: 2, bytes: 12 })).toBe(value);
});

test.each([
  ['a prefix', 345, 'é'.repeat(1), 'é/a.txt', ['prefix', 'notUtf8']],
  ['a UTF-8 prefix', 345, '\xc3\xa9', 'é/a.txt', ['prefix']],
  ['a full prefix', 345, 'p'.repeat(156), `${'p'.repeat(155)}/a.txt`, ['prefix']],
  ["star's shorter prefix", 345, `${'p'.repeat(163)}tar`, `${'p'.repeat(131)}/a.txt`, ['prefix']],
  ['a full name', 0, 'n'.repeat(100), 'n'.repeat(100), []],
  ['a name that is not UTF-8', 0, '\x80', '\x80.txt', ['notUtf8']],
])('%s is read', async (_, offset, text, path, features) => {
  expect(await firstEntry(editHeader(HELLO_TAR, offset, text))).toMatchObject({ path, features });
});

test('a checksum may add the bytes as signed values, in any header', () => {
  const header = editHeader(HELLO_TAR, 0, '\x7f\x80\xff').subarray(0, 512);
  const sum = Number.parseInt(header.toString('latin1', 148, 154), 8);
  const holds = (stated) =>
    hasValidChecksum(
      joined(noise(512), patched(header, 148, ...Buffer.from(stated.toString(8).padStart(6, '0'))), noise(512)),
      512,
    );
  expect([0, 256, 512, 768].map((less) => holds(sum - less))).toEqual([true, false, true, false]);
});

test.each([
  ['a', '\0', 'file', []],
  ['a', '7', 'file', ['contiguous']],
  ['a/', '0', 'directory', ['typedAsFile']],
  ['a', '5', 'directory', []],
  ['a/', '2', 'symlink', []],
  ['a', '3', 'device', []],
  ['a', '4', 'device', []],
])('%s with the type %j is a %s', async (name, flag, type, features) => {
  expect(await firstEntry(tar({ [name]: { type: flag } }))).toMatchObject({ type, features });
});

test('pax records hold for one entry, and global ones until they are unset', async () => {
  const { entries, faults } = await readAll(
    tar({
      global: {
        ...pax({ uid: '1', gid: '2', uname: 'u', gname: 'g'.repeat(300), mtime: '3.5', other: '4' }),
        type: 'g',
      },
      a: { pax: { uid: '5', uname: '', mtime: 'never' } },
      b: '',
      unset: { ...pax({ gid: '' }), type: 'g' },
      solaris: { ...pax({ uname: 'é' }), type: 'X' },
      c: '',
    }),
  );
  expect(faults).toEqual([]);
  expect(
    entries.map(({ uid, gid, uname, gname, mtime, features }) => [uid, gid, uname, gname.length, mtime, features]),
  ).toEqual([
    [5, 2, '', 256, 0, ['afterGlobalPax', 'pax']],
    [1, 2, 'u', 256, 3.5, []],
    [1, 0, 'é', 256, 3.5, ['afterGlobalPax', 'pax']],
  ]);
  expect(entries[1]).not.toHaveProperty('other');
});

test('GNU long names hold for one entry', async () => {
  const { entries } = await readAll(
    tar({
      1: { type: 'L', data: Buffer.from('long\xff\0\0', 'latin1') },
      2: symlink('b'),
      3: { type: 'K', data: 'target' },
      4: symlink('t'),
      5: '',
    }),
  );
  expect(entries.map(({ path, linkTarget, features }) => [path, linkTarget, features])).toEqual([
    ['long\xff', 'b', ['notUtf8', 'gnuLongName']],
    ['4', 'target', ['gnuLongName']],
    ['5', '', []],
  ]);
});

test.each([
  [{ a: { pax: { path: 'a/' } } }, []],
  [{ a: { pax: { path: 'n'.repeat(100) } } }, []],
  [{ a: { pax: { path: 'é' } } }, []],
  [{ a: { data: 'abc', pax: { size: '3' } } }, []],
  [
    { l: { type: 'L', data: 'è' }, a: { pax: { path: 'é' } } },
    ['tar/conflicting-headers: The pax path is "é", but the GNU long name says "è".'],
  ],
  [
    { k: { type: 'K', data: 'c' }, a: { ...symlink('b'), pax: { linkpath: 'b' } } },
    ['tar/conflicting-headers: The pax link target is "b", but the GNU long name says "c".'],
  ],
  [
    { a: { pax: { size: String(2 ** 33) } } },
    ["archive/truncated: The tar is cut short after 1 KiB of this entry's 8 GiB."],
  ],
  ...['x1', '1x', '9'.repeat(16)].map((size) => [
    { a: { pax: { size } } },
    ['tar/bad-extension: The pax size is not a whole number.'],
  ]),
  ...['linkpath', 'size', 'GNU.sparse.map'].map((key) => [
    { g: { ...pax({ [key]: '1' }), type: 'g' } },
    [`tar/global-override: A global pax header sets "${key}".`],
  ]),
  ...['L', 'K'].map((type) => [
    { 1: { type, data: 'a' }, 2: { type, data: 'a' } },
    [`tar/bad-extension: One entry has two headers of type "${type}".`],
  ]),
  [
    { k: { type: 'K', data: 'a' }, g: { type: 'g' } },
    ['tar/bad-extension: A global pax header stands between an entry and its extended header.'],
  ],
  ...['x', 'K'].map((type) => [
    { a: { type, size: 2 ** 20 + 1 } },
    [`archive/metadata-too-large: A ${type === 'x' ? 'pax header' : 'long name'} is larger than 1 MiB.`],
  ]),
  [{ x: { type: 'x', data: Buffer.alloc(2 ** 20) }, a: '' }, []],
  ...['5 =b\n', '5 ab\n6 c=d\n', '6 a=bc', '+7 a=b\n', '7. a=b\n', '6 a=b\n\0x'].map((data) => [
    { x: { type: 'x', data }, a: '' },
    ['tar/bad-extension: A pax record is not "LENGTH key=value" and a newline.'],
  ]),
])('the faults of extended headers, case %#', async (files, faults) => {
  expect(await faultsOf(tar(files))).toEqual(faults);
});

describe('a sparse file', () => {
  const withMapInBody = (map, data = 'abc', realSize = '9') =>
    tar({
      a: {
        data: map.padEnd(Math.ceil(map.length / 512) * 512, '\0') + data,
        pax: { 'GNU.sparse.major': '1', 'GNU.sparse.minor': '0', 'GNU.sparse.realsize': realSize },
      },
    });

  test.each([1, 2, 4096])('has its holes filled, in chunks of %d bytes', async (size) => {
    const { content, entries, fileBytes, largestFileBytes } = await readAll(
      inChunks(withMapInBody('3\n1\n2\n3\n0\n5\n1\n'), size),
    );
    expect([content.a, entries[0].storedSize, entries[0].features, fileBytes, largestFileBytes]).toEqual([
      '\0ab\0\0c\0\0\0',
      3,
      ['pax', 'sparse'],
      9,
      9,
    ]);
  });

  test.each([
    [withMapInBody('2\n1\n2\n2\n1\n'), 'The regions of a sparse file overlap or are out of order.'],
    [sparseTar('1,4,9'), 'The regions of a sparse file overlap or are out of order.'],
    [withMapInBody('1\n7\n3\n'), 'The map of a sparse file does not add up to its size.'],
    [sparseTar(''), 'The map of a sparse file does not add up to its size.'],
    [withMapInBody('1\n'), 'A sparse map holds a line that is no number.'],
    [withMapInBody('x\n'), 'The pax sparse map is not a whole number.'],
    [withMapInBody('', ''), 'The sparse map of "a" runs past its entry.'],
    [withMapInBody('0\n', '', 'x'), 'The pax sparse size is not a whole number.'],
    [tar({ a: { pax: { other: '1', 'GNU.sparse.map': '0,0' } } }), 'The sparse file "a" has no real size.'],
  ])('needs a sound map, case %#', async (bytes, message) => {
    expect(await faultsOf(bytes)).toEqual([`tar/bad-extension: ${message}`]);
  });

  test('may be all hole, or end in data', async () => {
    expect((await readAll(withMapInBody('0\n', '', '2'))).content.a).toBe('\0\0');
    expect((await readAll(withMapInBody('1\n6\n3\n'))).content.a).toBe('\0\0\0\0\0\0abc');
  });

  test('has a map of at most 1 MiB', async () => {
    expect(await faultsOf(withMapInBody(`999999\n${'0\n'.repeat(2 ** 19)}`))).toEqual([
      'archive/metadata-too-large: A sparse map is larger than 1 MiB.',
    ]);
  });
});

test.each([1, 511, 512, 700, 1500, 20_000])('chunks of %d bytes give the same entries and faults', async (size) => {
  const bytes = joined(
    tar({ a: 'a'.repeat(513), b: { pax: { uid: '1' } }, c: 'c' }, 10_240),
    'data',
    Buffer.alloc(508),
    HELLO_TAR,
  );
  const { content, faults, streamBytes } = await readAll(inChunks(bytes, size));
  expect([content, streamBytes]).toEqual([{ a: 'a'.repeat(513), b: '', c: 'c' }, bytes.length]);
  expect(faults).toEqual([
    'tar/trailing-data: Data follows the end marker, at byte 14336 of the tar.',
    'tar/entry-after-end: A header for "a.txt" follows the end marker.',
  ]);
});

test.each([
  [512, "archive/truncated: The tar is cut short after 0 B of this entry's 6 B."],
  [518, 'archive/truncated: The tar is cut short at byte 518, inside a header or its padding.'],
  [1024, 'tar/no-end-marker: The tar has no end marker, so entries may be missing from its end.'],
  [1025, 'archive/truncated: The tar is cut short at byte 1025, inside a header or its padding.'],
  [1537, undefined],
])('a tar that is cut at byte %d', async (length, fault) => {
  expect(await faultsOf(HELLO_TAR.subarray(0, length))).toEqual(fault ? [fault] : []);
});

test.each([
  [10_239, []],
  [10_240, ['tar/trailing-data: Data follows the end marker, at byte 10240 of the tar.']],
])('a stale byte at %d', async (at, faults) => {
  expect(await faultsOf(patched(joined(HELLO_TAR, Buffer.alloc(9000)), at, 1))).toEqual(faults);
});
