import { createCipheriv } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { zstd, zstdRun } from '../../scripts/fixtures/compressors.js';
import type { Data } from '../../scripts/fixtures/files.js';
import { joined, type Member, packed } from '../../scripts/fixtures/files.js';
import { tar, tgz } from '../../scripts/fixtures/tar.js';
import { zip } from '../../scripts/fixtures/zip.js';

export const HELLO = { 'a.txt': 'hello\n' };

export const HELLO_TAR = tar(HELLO);
export const HELLO_TGZ = tgz(HELLO);
export const HELLO_ZIP = zip(HELLO);

export const sparseTar = (map: string): Buffer =>
  tar({ holes: { data: 'abcd', pax: { 'GNU.sparse.size': '9000', 'GNU.sparse.map': map } } });

export const unicodePath = (from: Uint8Array, to: string): Buffer =>
  joined(packed([2, 0x7075], [2, 5 + Buffer.byteLength(to)], [1, 1], [4, crc32(from)]), to);

export const CP437_NAME = Buffer.from('caf\x82', 'latin1');

export const symlink = (link: string): Member => ({ type: '2', link });

export const hardlink = (link: string): Member => ({ type: '1', link });

/** Made-up values in the shape of secrets, put together here so that no scanner takes this file for a leak. */
export const FAKE = {
  key: `-----BEGIN ${'PRIVATE'} KEY-----\n${'FAKEkey0123456789'.repeat(4)}\n-----END PRIVATE KEY-----\n`,
  token: `${'npm'}_${'FAKE01234'.repeat(4)}`,
  password: 'FAKE-s3cr3t-value',
};

export const TWO_FILES = tar({ small: '12', large: '1234' });

/** A tar of one file of zeros, in a few bytes for each MiB. */
export const zerosTar = (size: number): Buffer => joined(zstd(tar({ zeros: { size } }, 0)), zstdRun(size + 1024));

/** A tar with `text` written into its first header, and the checksum mended. */
export function editHeader(bytes, offset, text) {
  const edited = Buffer.from(bytes);
  edited.write(text, offset, 'latin1');
  const sum = edited
    .fill(' ', 148, 156)
    .subarray(0, 512)
    .reduce((total, byte) => total + byte, 0);
  edited.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  return edited;
}

/** The same zip, with its count, size and offset given only in a zip64 end record. */
export function zip64(bytes) {
  const end = bytes.subarray(-22);
  const [count, size, offset] = [end.readUInt16LE(10), end.readUInt32LE(12), end.readUInt32LE(16)];
  return joined(
    bytes.subarray(0, -22),
    'PK\x06\x06',
    packed([8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, offset]),
    'PK\x06\x07',
    packed([4, 0], [8, offset + size], [4, 1]),
    Buffer.from(end).fill(0xff, 8, 20),
  );
}

export const extraField = (id: number, ...data: Data[]): Buffer =>
  joined(packed([2, id], [2, joined(...data).length]), ...data);

/** Bytes that do not compress, and are the same on every run. */
export const noise = (length: number): Buffer =>
  createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(length));

/** Bytes with long and short repeats at many distances, runs, and the opcodes that branch filters look for. */
export function codeLike(length: number): Buffer {
  const opcodes = [
    0x00, 0xff, 0xe8, 0xe9, 0xeb, 0x48, 0x01, 0xf0, 0xf8, 0x40, 0x7f, 0x94, 0x90, 0xef, 0x17, 0x31, 0x97, 0x50,
  ];
  const dice = noise(length);
  const bytes = Buffer.from(dice.map((byte) => opcodes[byte % 32] ?? byte));
  for (let at = 1; at < length - 8; at += 8 + (dice[at] % 64)) {
    const distance = 1 + (dice.readUInt32LE(at + 1) % Math.min(at, 2 ** (dice[at + 5] % 22)));
    const end = Math.min(length, at + (dice[at + 6] < 4 ? 400 : dice[at + 6] % 24));
    for (; at < end; at++) if (dice[at] > 8) bytes[at] = bytes[at - distance];
  }
  return bytes;
}
