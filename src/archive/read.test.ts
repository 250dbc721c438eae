import { brotliCompressSync, crc32 } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BZIP2_OF_TAR, zstd } from '../../scripts/fixtures/compressors.js';
import { bytesOf, joined, packed, patched } from '../../scripts/fixtures/files.js';
import { gzip, tar } from '../../scripts/fixtures/tar.js';
import { editHeader, HELLO_TAR, HELLO_TGZ, HELLO_ZIP, noise } from '../../test/samples/archives.js';
import { inChunks, readAll } from '../../test/support/reading.js';
import { numbered } from '../../test/support/samples.js';

const faultsOf = async (bytes) => (await readAll(bytes)).faults;
const withGzipHeader = (flags, ...fields) =>
  joined(patched(HELLO_TGZ, 3, flags, 9).subarray(0, 10), ...fields, HELLO_TGZ.subarray(10));

test.each([
  [0, [], { hasName: false, hasCommentOrExtra: false, mtime: 9, os: 255, members: 1, crc: crc32(HELLO_TAR) }],
  [8, ['\0'], { hasName: true, hasCommentOrExtra: false }],
  [16, ['text\0'], { hasName: false, hasCommentOrExtra: true }],
  [4, ['\x01\0x'], { hasCommentOrExtra: true, bytes: '\x1f\x8b\b\x04\t\0\0\0\0\xff\x01\0x' }],
])('a gzip header with the flags %d', async (flags, fields, gzip) => {
  expect(await readAll(withGzipHeader(flags, ...fields))).toMatchObject({ envelope: { gzip }, faults: [] });
});

test('a gzip header may have a CRC of its own', async () => {
  const crc = crc32(withGzipHeader(10, 'a\0').subarray(0, 12)) & 0xffff;
  expect(await faultsOf(withGzipHeader(10, 'a\0', packed([2, crc])))).toEqual([]);
  expect(await faultsOf(withGzipHeader(10, 'b\0', packed([2, crc])))).toEqual([
    'compression/bad-header: The gzip header does not match its own CRC.',
  ]);
});

test('a gzip name must end', async () => {
  expect(await faultsOf(withGzipHeader(8, 'name').subarray(0, 14))).toEqual([
    'compression/truncated: The gzip stream is cut short.',
  ]);
  expect(await faultsOf(withGzipHeader(8, 'a'.repeat(2 ** 20), '\0'))).toEqual([
    'archive/metadata-too-large: The gzip name or comment is longer than 1 MiB.',
  ]);
});

test.each([
  [joined(packed([4, 0x184d2a5a], [4, 1]), 'x', zstd(HELLO_TAR)), 'tar.zst', []],
  [joined(BZIP2_OF_TAR, '\0\0'), 'tar.bz2', []],
  [tar({ BZh1: '' }), 'tar', []],
  [Buffer.alloc(1024), 'tar', []],
  [patched(HELLO_TAR, 0, 0x62), 'tar', ['tar/bad-header: The header at byte 0 has a wrong checksum.']],
  [editHeader(HELLO_TAR, 124, '\xff'.repeat(12)), 'tar', ['tar/bad-header: The header at byte 0 has no valid size.']],
  [gzip(''), 'tar.gz', ['archive/empty-file: The content of the gzip stream is empty (0 bytes).']],
  [
    gzip(HELLO_ZIP),
    'tar.gz',
    ['archive/not-an-archive: The content of the gzip stream is a zip archive, not a tar archive.'],
  ],
  [
    gzip(joined(HELLO_TGZ, noise(512))),
    'tar.gz',
    ['archive/not-an-archive: The content of the gzip stream is gzip data, not a tar archive.'],
  ],
  [
    patched(zstd(HELLO_TAR), 4, 1, 0x50, 1),
    'tar.zst',
    ['compression/unsupported: The zstd stream needs an external dictionary.'],
  ],
  [
    joined(patched(zstd(HELLO_TAR), 4, 4), 'sum!'),
    'tar.zst',
    ['compression/bad-checksum: The content does not match the zstd checksum.'],
  ],
  [
    patched(zstd(HELLO_TAR), 6, 7),
    'tar.zst',
    ['compression/corrupt: The zstd stream is corrupt: libzstd reports error 20.'],
  ],
  [BZIP2_OF_TAR.subarray(0, -3), 'tar.bz2', ['compression/truncated: The bzip2 stream is cut short.']],
])('the container is known by its content, case %#', async (bytes, container, faults) => {
  expect(await readAll(bytes)).toMatchObject({ envelope: { container }, faults });
});

test.each([
  ['7z\xbc\xaf\x27\x1c', 'a 7z archive, '],
  ['Rar!', 'a RAR archive, '],
  ['LZIP\x01', 'lzip data, '],
  ['\x04"M\x18', 'LZ4 data, '],
  ['\x02!L\x18', 'LZ4 data, '],
  ['\x1f\x9d\x90', 'data from the old `compress` program, '],
  [']\0\0\x80', 'data in the old .lzma format, '],
  ['!<arch>\n', 'an ar archive or Debian package, '],
  ['\xed\xab\xee\xdb', 'an RPM package, '],
  ['%PDF', 'a PDF document, '],
  ['\x7fELF', 'an ELF program, '],
  ['\xef\xbb\xbf  [  {', "JSON text, perhaps a server's error reply, "],
  ['  <?xml', "XML text, perhaps a server's error reply, "],
  ['  <Error>', "XML text, perhaps a server's error reply, "],
  ['a Rar! !<arch> %PDF ELF PK {" <?xml <Error> <html> <header>\n', 'plain text, '],
  ['<header>', 'plain text, '],
  ['BZh0', 'plain text, '],
  ['a \x8b 7z\xbc\xaf \xed\xab\xee\xdb a', ''],
  ['\xff', ''],
])('%j is named as what it is', async (text, kind) => {
  expect(await faultsOf(Buffer.from(text, 'latin1'))).toEqual([
    `archive/not-an-archive: The file is ${kind}not a tar or zip archive.`,
  ]);
});

test.each([
  ['  <TITLE>', 'archive/html-page: The file is an HTML page, not an archive.'],
  [
    'version https://git-lfs\nfile size 1',
    'archive/lfs-pointer: The file is a Git LFS pointer, not the archive itself.',
  ],
  [HELLO_TAR.subarray(0, 511), 'archive/truncated: The file is cut short inside its first tar header.'],
])('a failed download is told apart, case %#', async (data, fault) => {
  expect(await faultsOf(bytesOf(data))).toEqual([fault]);
});

test('Brotli is named by the extension, since it has no magic number', async () => {
  expect((await readAll(brotliCompressSync(HELLO_TAR), { fileName: 'a.tar.BR' })).faults).toEqual([
    'archive/not-an-archive: The file is Brotli data by its name, not a tar or zip archive.',
  ]);
});

test('a file that is no archive is its own entry, where the caller allows that', async () => {
  expect(await readAll(Buffer.from('{}'), { fileName: 'a', allowsBareFile: true })).toMatchObject({
    content: { a: '{}' },
    fileBytes: 2,
    envelope: { container: 'file' },
  });
  expect((await readAll(Buffer.alloc(0), { fileName: 'a', allowsBareFile: true })).outcome).toBe('corrupt');
});

test('a slow read reports its progress, and can be aborted', async () => {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const bytes = tar({ a: Buffer.alloc(2 ** 22 - 1536) });
  const fractions = [];
  await readAll(bytes, { onProgress: (fraction) => fractions.push(fraction) });
  await readAll(inChunks(bytes, 2 ** 20), { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions).toEqual([0.25, 0.5, 0.75, 1]);
  await expect(readAll(bytes, { signal: AbortSignal.abort(new Error('enough')) })).rejects.toThrow('enough');
});

test('names above 4 KiB have a budget of 24 MiB in all', async () => {
  const names = (count) => tar(numbered(count, (index) => [`a${index}`, { pax: { path: 'a'.repeat(2 ** 19) } }]));
  expect(await faultsOf(names(48))).toEqual([]);
  expect(await faultsOf(names(49))).toEqual([
    'archive/metadata-too-large: The names and link targets above 4 KiB add up to more than 24 MiB.',
  ]);
});
