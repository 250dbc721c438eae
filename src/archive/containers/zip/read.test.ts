import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { zstd } from '../../../../scripts/fixtures/compressors.js';
import { joined, packed, patched } from '../../../../scripts/fixtures/files.js';
import { zip } from '../../../../scripts/fixtures/zip.js';
import {
  CP437_NAME,
  extraField,
  HELLO,
  HELLO_ZIP,
  symlink,
  unicodePath,
  zip64,
} from '../../../../test/samples/archives.js';
import { readAll } from '../../../../test/support/reading.js';

const entryOf = async (member, name = 'a') => (await readAll(zip({ [name]: member }))).entries[0];
const faultsOf = async (bytes) => (await readAll(bytes)).faults;
const u32 = (...values) => packed(...values.map((value) => [4, value]));
const u64 = (...values) => packed(...values.map((value) => [8, value]));
const withMode = (mode) => ({ attributes: mode * 0x10000 });

test.each([
  [withMode(0o104755), 'a', { type: 'file', mode: 0o4755, storedMode: 0o104755, features: [] }],
  [{ ...withMode(0o100700), host: 19 }, 'a', { mode: 0o700 }],
  [{ ...withMode(0o100700), host: 0 }, 'a', { mode: 0o644, storedMode: 0 }],
  [{ host: 0 }, 'a\\', { type: 'directory', mode: 0o755 }],
  [withMode(0o020644), 'a', { type: 'device' }],
  [withMode(0o060644), 'a', { type: 'device' }],
  [{ comment: 'a', flags: 8 }, 'a', { features: ['descriptor', 'comment'] }],
  [{ extra: extraField(0x5455, packed([1, 1], [4, 77])) }, 'a', { mtime: 77 }],
  [{ extra: extraField(0x5455, packed([1, 2], [4, 77])) }, 'a', { mtime: 315_532_800 }],
  [{ extra: extraField(0x5455, packed([1, 1], [3, 77])) }, 'a', { mtime: 315_532_800 }],
  [{ extra: extraField(0x9999, packed([1, 1], [1, 1], [3, 77])) }, 'a', { mtime: 315_532_800, uid: 0 }],
  [{ extra: extraField(0x7875, packed([1, 1], [1, 8], [8, 1000], [1, 2], [2, 300])) }, 'a', { uid: 1000, gid: 300 }],
  [{ extra: extraField(0x7875, packed([1, 1], [1, 1], [1, 5], [1, 2], [1, 6])) }, 'a', { uid: 5, gid: 0 }],
  [{ extra: extraField(0x7875, packed([1, 1], [1, 0], [1, 1], [1, 6])) }, 'a', { uid: 0, gid: 0 }],
  [{ extra: joined(extraField(1), extraField(1)) }, 'a', { features: ['repeatedExtra'] }],
  [{ extra: joined(extraField(1), extraField(2), extraField(2)) }, 'a', { features: [] }],
  [{ name: CP437_NAME }, 'a', { path: 'café', rawPath: 'caf\x82', features: ['notUtf8'] }],
  [{ extra: unicodePath(Buffer.from('a'), 'é') }, 'a', { path: 'é', alias: 'a' }],
  [{ extra: unicodePath(Buffer.from('a'), 'é'), flags: 0x800 }, 'a', { path: 'a', alias: 'é' }],
])('what a directory record says of its entry, case %#', async (member, name, expected) => {
  expect(await entryOf(member, name)).toMatchObject(expected);
});

test('a DOS time is read as UTC', async () => {
  const [time, date] = [(13 << 11) | (14 << 5) | 8, (41 << 9) | (11 << 5) | 17];
  const bytes = patched(HELLO_ZIP, HELLO_ZIP.indexOf('PK\x01\x02') + 12, ...packed([2, time], [2, date]));
  expect((await readAll(bytes)).entries[0].mtime).toBe(Date.UTC(2021, 10, 17, 13, 14, 16) / 1000);
});

describe('a local header', () => {
  const DATA = { data: 'a'.repeat(99), method: 8 };
  const STORED_SIZE = zip({ a: DATA }).readUInt32LE(18);
  const differs = (field, local, central) => [
    `zip/local-mismatch: The ${field} is ${local} in the local header, but ${central} in the directory.`,
  ];
  const wide = (...sizes) => joined(extraField(2, u64(1, 1)), extraField(1, u64(...sizes)));
  const ALL_ONES = 2 ** 32 - 1;

  test.each([
    [{}, 6, packed([2, 0x800]), differs('flags', '0x800', '0x0')],
    [{}, 6, packed([2, 6]), []],
    [{}, 8, packed([2, 0]), differs('method', 0, 8)],
    [
      { crc: 1, data: '' },
      14,
      u32(0),
      [
        ...differs('CRC-32', '00000000', '00000001'),
        'zip/bad-crc: The content has CRC-32 00000000, but the headers say 00000001.',
      ],
    ],
    [{}, 18, u32(0), differs('compressed size', 0, STORED_SIZE)],
    [{ flags: 8 }, 22, u32(1), differs('size', 1, 99)],
    [{ localName: 'ab' }, 0, [], differs('name', '"ab"', '"a"')],
    [{ localExtra: wide(99, STORED_SIZE) }, 18, u32(ALL_ONES, ALL_ONES), []],
    [{ localExtra: wide(99) }, 22, u32(ALL_ONES), []],
    [{ localExtra: wide(STORED_SIZE) }, 18, u32(ALL_ONES), []],
    [{ localExtra: wide(2 ** 32 + 99) }, 22, u32(ALL_ONES), differs('size', 2 ** 32 + 99, 99)],
    [{ localExtra: extraField(1, u32(99)) }, 22, u32(ALL_ONES), differs('size', ALL_ONES, 99)],
    [{}, 3, [9], ['zip/local-mismatch: The directory points at byte 0, where no local header is.']],
  ])('is compared with the directory, case %#', async (member, offset, bytes, faults) => {
    expect(await faultsOf(patched(zip({ a: { ...DATA, ...member } }), offset, ...bytes))).toEqual(faults);
  });

  /** A zip whose entry announces a descriptor, and is followed by `bytes`. */
  function followedBy(...bytes) {
    const plain = zip({ a: { ...DATA, gap: joined(...bytes) } });
    return patched(patched(plain, 6, 8), plain.indexOf('PK\x01\x02') + 8, 8);
  }
  const CRC = u32(crc32(DATA.data));
  const SIGNATURE = 'PK\x07\x08';

  test.each([
    [[SIGNATURE, CRC, u64(STORED_SIZE, 99)]],
    [[CRC, u64(STORED_SIZE, 99)]],
    [[SIGNATURE, CRC, u32(STORED_SIZE, 99)]],
    [[CRC, u32(STORED_SIZE, 99)]],
  ])('may leave its sizes to any form of descriptor, case %#', async (parts) => {
    expect(await faultsOf(followedBy(...parts))).toEqual([]);
  });

  test.each([
    [[]],
    [['PK\x07\x09', CRC, u32(STORED_SIZE, 99)]],
    [[u32(1, STORED_SIZE, 99)]],
    [[CRC, u32(1, 99)]],
    [[CRC, u32(STORED_SIZE, 1)]],
  ])('needs a descriptor that agrees, case %#', async (parts) => {
    expect(await faultsOf(followedBy(...parts))).toEqual([
      'zip/local-mismatch: The data descriptor is absent or disagrees with the directory.',
    ]);
  });

  test('is followed by nothing but its descriptor', async () => {
    expect(await faultsOf(followedBy(CRC, u32(STORED_SIZE, 99), '\0'))).toEqual([
      'zip/hidden-data: The entry is followed by 1 byte that the directory does not list.',
    ]);
  });
});

describe("Android's signing block", () => {
  const block = (length = 28) => joined(u64(length), 'data', u64(28), 'APK Sig Block 42');

  test.each([
    [{ a: { gap: joined('\0\0', block()) } }, true, 0],
    [{ a: { gap: joined('\0x', block()) } }, true, 1],
    [{ a: { gap: '\0' }, b: { gap: block() } }, true, 1],
    [{ a: { gap: block(27) } }, false, 1],
    [{ a: { gap: joined(u64(16), 'APK Sig Block 42') } }, false, 1],
  ])('may follow the last entry and zeros, case %#', async (files, isFound, faultCount) => {
    const { envelope, faults } = await readAll(zip(files));
    expect([envelope.signingBlock, faults.length]).toEqual([isFound, faultCount]);
  });
});

describe('the end records', () => {
  const WIDE = zip64(HELLO_ZIP);
  const [RECORD, LOCATOR, END] = [-98, -42, -22];
  const SPANS = 'zip/multi-disk: The end record says that the zip spans several files.';

  test.each([
    [patched(HELLO_ZIP, END + 6, 1), SPANS],
    [patched(HELLO_ZIP, END + 8, 2), 'zip/bad-directory: The end record counts both 2 and 1 entries.'],
    [
      patched(HELLO_ZIP, END + 8, 0, 0, 0),
      'zip/bad-directory: The end record counts 0 entries, but the directory holds more.',
    ],
    [
      patched(HELLO_ZIP, END + 16, 42),
      'zip/bad-directory: The end record places the directory past its own position: bytes are missing.',
    ],
    [patched(WIDE, LOCATOR + 4, 1), SPANS],
    [patched(WIDE, LOCATOR + 16, 2), SPANS],
    [
      patched(WIDE, LOCATOR + 8, 0),
      'zip/ambiguous-end: The zip64 locator does not point at the record that follows the directory.',
    ],
    [patched(WIDE, RECORD + 4, 45), 'zip/bad-directory: The zip64 locator has no zip64 end record before it.'],
    ...[4, 6, 8, 10, 12, 16].map((at) => [
      patched(WIDE, END + at, 7, 0),
      expect.stringMatching(
        /^zip\/ambiguous-end: The end record and the zip64 end record disagree: \d+ against \d+\.$/,
      ),
    ]),
    [zip({ a: { flags: 0x41 } }), 'zip/encrypted: An entry is encrypted with PKWARE strong encryption.'],
    [
      patched(HELLO_ZIP, 41, 0),
      expect.stringMatching(/^zip\/bad-directory: Record 1 of the directory is malformed: it has no valid signature/),
    ],
  ])('must agree with each other and with the directory, case %#', async (bytes, fault) => {
    expect(await faultsOf(bytes)).toEqual([fault]);
  });

  const CLASSIC = HELLO_ZIP.subarray(END);
  test.each([
    [HELLO_ZIP, { prefix: 0, padding: 0, zip64: false, zip64Extension: false }],
    [joined('#!/bin/sh\n', WIDE, '\0\0'), { prefix: 10, padding: 2, zip64: true, zip64Extension: false }],
    [joined(WIDE.subarray(0, END), CLASSIC), { zip64: false }],
    ...[10, 12, 16].map((at) => [
      joined(WIDE.subarray(0, END), Buffer.from(CLASSIC).fill(0xff, at, at === 10 ? 12 : at + 4)),
      { zip64: true },
    ]),
    [joined(patched(WIDE, RECORD + 4, 45).subarray(0, LOCATOR), 'x', WIDE.subarray(LOCATOR)), { zip64Extension: true }],
    [joined('text', zip({})), { prefix: 4 }],
    [zip(HELLO, {}, `PK\x05\x06${'x'.repeat(30)}PK\x05\x06`), { container: 'zip' }],
  ])('describe the envelope, case %#', async (bytes, envelope) => {
    expect(await readAll(bytes)).toMatchObject({ envelope, faults: [] });
  });
});

test.each([
  [{ method: 8, stored: Buffer.alloc(0) }, []],
  [{ method: 93, data: 'ab', stored: zstd('ab') }, []],
  [{ method: 20, data: 'ab', stored: joined(zstd('a'), zstd('b')) }, []],
  [
    { method: 93, data: 'ab', stored: zstd('ab', 28) },
    ['compression/window-too-large: The zstd window is larger than 128 MiB.'],
  ],
  [{ method: 1 }, ['zip/unsupported-method: The entry is compressed with Shrink, which packgate cannot open.']],
  [{ method: 77 }, ['zip/unsupported-method: The entry is compressed with method 77, which packgate cannot open.']],
  [symlink('a'.repeat(2 ** 16)), []],
  [symlink('a'.repeat(2 ** 16 + 1)), ['archive/metadata-too-large: The link target is longer than 64 KiB.']],
  [symlink('a\0'), ['archive/nul-in-name: The link target holds a NUL byte.']],
])('the faults of content, case %#', async (member, faults) => {
  expect(await faultsOf(zip({ a: member }))).toEqual(faults);
});

test('a read that wants only some entries passes over the faults of the others', async () => {
  const { content, faults } = await readAll(zip({ a: { crc: 1 }, b: 'b' }), {
    wantedOnly: true,
    wants: ({ path }) => path === 'b',
  });
  expect([content, faults]).toEqual([{ b: 'b' }, []]);
});
