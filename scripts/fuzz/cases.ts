import { crc32, gunzipSync, gzipSync } from 'node:zlib';
import type * as Library from '../../src/index.js';
import { tar } from '../fixtures/tar.js';
import { zip } from '../fixtures/zip.js';
import { mutateBytes, mutateDocument, pick, type Random } from './mutate.js';

export interface Seed {
  bytes: Buffer;
  entries: Library.ListedEntry[];
}

/** Most mutations would die at a checksum, so checksums are mended to let them through to the parser. */
function mendTarHeaders(bytes: Buffer): Buffer {
  for (let at = 0; at + 512 <= bytes.length; at += 512) {
    const block = bytes.subarray(at, at + 512);
    if (block.toString('latin1', 257, 262) !== 'ustar') continue;
    block.write(
      `${block
        .fill(' ', 148, 156)
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
  }
  return bytes;
}

function mendNahManifest(bytes: Buffer): Buffer {
  if (bytes.length < 16 || bytes.toString('latin1', 0, 4) !== 'NAHM') return bytes;
  bytes.writeUInt32LE(bytes.length, 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(16)), 12);
  return bytes;
}

function mutateTar(random: Random, bytes: Buffer): Buffer {
  const edited = Buffer.from(bytes);
  const block = 512 * random(Math.max(1, Math.floor(bytes.length / 512) - 2));
  const field = block + pick(random, [0, 100, 124, 136, 156, 157, 257, 345, 386, 482, 483]);
  if (field < edited.length)
    edited.write(
      pick(random, [...'0123567SLKxXg', '\x80', '\xff', '00000001000', '77777777777', '../']),
      field,
      'latin1',
    );
  return mendTarHeaders(random(2) === 0 ? edited : mutateBytes(random, edited));
}

function repack(random: Random, { bytes, entries }: Seed): Buffer {
  const victim = pick(random, entries.filter(({ content }) => content?.length).concat(entries.slice(0, 1)));
  const members = entries.map((entry, index) => {
    const { path, mode, target, type } = entry;
    const data = Buffer.from(entry.content ?? []);
    const edits = [
      { data: mendNahManifest(mutateBytes(random, data)) },
      { data: mutateDocument(random, data) },
      { data: mutateDocument(random, data) },
      { name: mutateBytes(random, Buffer.from(path)).subarray(0, 9000) },
    ];
    return [
      `entry ${index}`,
      {
        name: path,
        mode,
        link: target,
        type: { symlink: '2', hardlink: '1' }[type as string],
        data,
        ...(entry === victim && pick(random, edits)),
      },
    ];
  });
  const files = Object.fromEntries(members);
  return bytes[0] === 0x50 ? zip(files) : bytes[0] === 0x1f ? gzipSync(tar(files)) : tar(files);
}

/** A mutant at one of three depths: the raw bytes, the tar under the compression, or one entry. */
export function mutant(random: Random, seed: Seed): Buffer {
  const { bytes, entries } = seed;
  const depth = random(5);
  if (depth === 0) return mutateBytes(random, bytes);
  if (entries.length === 0) return bytes[0] === 0x7b ? mutateDocument(random, bytes) : mutateBytes(random, bytes);
  if (depth > 1) return repack(random, seed);
  try {
    return bytes[0] === 0x1f ? gzipSync(mutateTar(random, gunzipSync(bytes))) : mutateTar(random, bytes);
  } catch {
    // The seed itself is a broken gzip file.
    return mutateBytes(random, bytes);
  }
}
