import { crc32 } from 'node:zlib';
import { deflateSync } from 'fflate';
import {
  ALL_ONES_16,
  ALL_ONES_32,
  CENTRAL_HEADER,
  END_RECORD,
  EXTRA_ID,
  LOCAL_HEADER,
  ZIP_FLAG,
  ZIP64_END_RECORD,
  ZIP64_LOCATOR,
} from '../../archive/containers/zip/layout.js';
import type { Content } from '../../archive/containers/zip/record.js';
import type { Item } from '../../formats/packing.js';
import { sortName } from '../../package/paths.js';
import { MiB } from '../../text/units.js';
import { isAscii } from '../../util/strings.js';
import { DEFLATE_LEVEL, type Output } from './output.js';

/** Short of 4 GiB by more than deflate can add, since the header's form is fixed before the data is written. */
const ZIP64_FROM = 0xf0000000;
const MADE_BY_UNIX = (3 << 8) | 45;
const FIRST_DOS_SECOND = Date.UTC(1980, 0, 1) / 1000;

type Field = [bytes: 2 | 4 | 8, value: number];

function struct(...fields: Field[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((length, [width]) => length + width, 0));
  fields.reduce(
    (at, [width, value]) =>
      width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width),
    0,
  );
  return bytes;
}

/** In UTC, so that the time zone plays no part. Zip knows no time before 1980. */
function dosTime(seconds: number): Field[] {
  const date = new Date(1000 * Math.max(seconds, FIRST_DOS_SECOND));
  const time = (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  return [
    [2, time],
    [2, ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate()],
  ];
}

/** The local header or, given where that stands, the central one. */
function header(item: Item, { method, crc, storedSize, size }: Content, mtime: number, offset?: number): Buffer {
  const name = Buffer.from(sortName(item));
  const isWide = size >= ZIP64_FROM;
  const wide = [
    ...(isWide ? [size, storedSize] : []),
    ...(offset !== undefined && offset >= ALL_ONES_32 ? [offset] : []),
  ];
  const extra =
    wide.length > 0
      ? struct([2, EXTRA_ID.zip64], [2, 8 * wide.length], ...wide.map((value): Field => [8, value]))
      : Buffer.alloc(0);
  const shared: Field[] = [
    [2, wide.length > 0 ? 45 : 20],
    [2, isAscii(item.path) ? 0 : ZIP_FLAG.utf8],
    [2, method],
    ...dosTime(mtime),
    [4, crc],
    [4, isWide ? ALL_ONES_32 : storedSize],
    [4, isWide ? ALL_ONES_32 : size],
    [2, name.length],
    [2, extra.length],
  ];
  if (offset === undefined) return Buffer.concat([struct([4, LOCAL_HEADER.signature], ...shared), name, extra]);
  const attributes =
    item.type === 'directory' ? (0o040000 | item.mode) * 0x10000 + 0x10 : (0o100000 | item.mode) * 0x10000;
  return Buffer.concat([
    struct(
      [4, CENTRAL_HEADER.signature],
      [2, MADE_BY_UNIX],
      ...shared,
      [2, 0],
      [2, 0],
      [2, 0],
      [4, attributes],
      [4, Math.min(offset, ALL_ONES_32)],
    ),
    name,
    extra,
  ]);
}

/** Spring Boot's loader reads its libraries in place, and refuses one that is compressed. */
function springBootLibraries(items: readonly Item[]): Set<Item> {
  const isSpringBoot = items.some(({ path }) => /^(?:BOOT-INF|org\/springframework\/boot\/loader)\//.test(path));
  const isLibrary = ({ path }: Item): boolean => /^(?:BOOT|WEB)-INF\/lib(?:-provided)?\/.+\.jar$/.test(path);
  return new Set(isSpringBoot ? items.filter(isLibrary) : []);
}

async function writeStored(output: Output, item: Item, mtime: number): Promise<Content> {
  let crc = 0;
  for (const chunk of item.read()) crc = crc32(chunk, crc);
  const content = { method: 0, crc, storedSize: item.size, size: item.size };
  output.write(header(item, content, mtime));
  await output.copy(item.read());
  return content;
}

/** Sizes go into the local header, never into a data descriptor, which some registries refuse. */
async function writeEntry(output: Output, item: Item, mtime: number): Promise<Content> {
  const { size } = item;
  if (size <= MiB) {
    const bytes = Buffer.concat([...item.read()]);
    const deflated = size > 0 ? deflateSync(bytes, { level: DEFLATE_LEVEL }) : bytes;
    const stored = deflated.length < size ? deflated : bytes;
    const content = {
      method: stored === bytes ? 0 : 8,
      crc: size > 0 ? crc32(bytes) : 0,
      storedSize: stored.length,
      size,
    };
    await output.copy([Buffer.concat([header(item, content, mtime), stored])]);
    return content;
  }
  const offset = output.position;
  output.write(header(item, { method: 8, crc: 0, storedSize: 0, size }, mtime));
  const start = output.position;
  const { crc } = await output.deflate(item.read());
  const content = { method: 8, crc, storedSize: output.position - start, size };
  output.patch(offset, header(item, content, mtime));
  return content;
}

export async function writeZip(output: Output, items: readonly Item[], mtime: number): Promise<void> {
  const directory: Buffer[] = [];
  const stored = springBootLibraries(items);
  for (const item of items) {
    const offset = output.position;
    const write = stored.has(item) ? writeStored : writeEntry;
    directory.push(header(item, await write(output, item, mtime), mtime, offset));
  }
  const start = output.position;
  output.write(Buffer.concat(directory));
  const [count, size] = [items.length, output.position - start];
  if (count >= ALL_ONES_16 || output.position >= ALL_ONES_32) {
    output.write(
      struct(
        [4, ZIP64_END_RECORD.signature],
        [8, 44],
        [2, MADE_BY_UNIX],
        [2, 45],
        [4, 0],
        [4, 0],
        [8, count],
        [8, count],
        [8, size],
        [8, start],
      ),
    );
    output.write(struct([4, ZIP64_LOCATOR.signature], [4, 0], [8, start + size], [4, 1]));
  }
  const shortCount: Field = [2, Math.min(count, ALL_ONES_16)];
  output.write(
    struct(
      [4, END_RECORD.signature],
      [2, 0],
      [2, 0],
      shortCount,
      shortCount,
      [4, Math.min(size, ALL_ONES_32)],
      [4, Math.min(start, ALL_ONES_32)],
      [2, 0],
    ),
  );
}
