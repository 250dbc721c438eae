import { gunzipSync, gzipSync } from 'node:zlib';
import type * as Library from '../../src/index.js';
import { ar } from '../fixtures/ar.js';
import { zstd } from '../fixtures/compressors.js';
import type { Files } from '../fixtures/files.js';
import { joined } from '../fixtures/files.js';
import { tar } from '../fixtures/tar.js';
import { zip } from '../fixtures/zip.js';
import type { Random } from './mutate.js';
import { mutateBytes, mutateDocument, pick } from './mutate.js';

// Mutates one thing deep inside a package that wraps archives in archives, and packs each layer again.
// Digests are left wrong: packgate reports that, and parses on.

type List = typeof Library.list;

const RPM_HEADER_MAGIC = Buffer.from('8eade801', 'hex');
/** The fixtures' zstd frames are one raw block after this many bytes. */
const ZSTD_HEADER_BYTES = 9;

/** A few bytes in place, which leaves offsets and lengths as they are. */
export function overwriteBytes(random: Random, original: Buffer): Buffer {
  const bytes = Buffer.from(original);
  for (let left = 1 + random(3); left > 0 && bytes.length > 0; left--) {
    const at = random(bytes.length);
    bytes.fill(
      pick(random, [0, 1, 0x7f, 0x80, 0xff, 0x30, 0x66, random(256)]),
      at,
      Math.min(bytes.length, at + pick(random, [1, 1, 1, 2, 4])),
    );
  }
  return bytes;
}

async function mutateMember(
  random: Random,
  bytes: Buffer,
  list: List,
  pack: (files: Files) => Buffer,
): Promise<Buffer> {
  const { entries } = await list(bytes, { content: true, stored: true });
  const victim = pick(
    random,
    entries.filter(({ content }) => content?.length),
  );
  const files: Files = {};
  for (const [index, entry] of entries.entries()) {
    const { path, mode, target, type } = entry;
    const content = Buffer.from(entry.content ?? []);
    const data = entry === victim ? await mutateLayers(random, content, list) : content;
    const name = random(40) === 0 ? mutateBytes(random, Buffer.from(path)).subarray(0, 16) : path;
    if (random(40) > 0)
      files[`entry ${index}`] = {
        name,
        mode,
        link: target,
        type: { symlink: '2', hardlink: '1' }[type as string],
        data,
      };
  }
  return pack(files);
}

async function mutateRpm(random: Random, bytes: Buffer, list: List): Promise<Buffer> {
  const start = bytes.lastIndexOf(RPM_HEADER_MAGIC);
  const end = start + 16 + 16 * bytes.readUInt32BE(start + 8) + bytes.readUInt32BE(start + 12);
  const [headers, payload] = [bytes.subarray(0, end), bytes.subarray(end)];
  return random(3) > 0
    ? joined(overwriteBytes(random, headers), payload)
    : joined(headers, await mutateLayers(random, payload, list));
}

export async function mutateLayers(random: Random, bytes: Buffer, list: List): Promise<Buffer> {
  const start = bytes.toString('latin1', 0, 262);
  try {
    if (random(12) === 0) return overwriteBytes(random, bytes);
    if (start.startsWith('\x1f\x8b')) return gzipSync(await mutateLayers(random, gunzipSync(bytes), list));
    if (start.startsWith('(\xb5/\xfd'))
      return zstd(await mutateLayers(random, bytes.subarray(ZSTD_HEADER_BYTES), list));
    if (start.startsWith('\xed\xab\xee\xdb')) return await mutateRpm(random, bytes, list);
    if (start.startsWith('!<arch>\n')) return await mutateMember(random, bytes, list, ar);
    if (start.startsWith('PK')) return await mutateMember(random, bytes, list, zip);
    if (start.endsWith('ustar')) return await mutateMember(random, bytes, list, tar);
  } catch {
    // The seed itself is broken at this layer.
  }
  return pick(
    random,
    bytes.includes(0) ? [overwriteBytes, overwriteBytes, mutateBytes] : [mutateBytes, mutateDocument],
  )(random, bytes);
}
