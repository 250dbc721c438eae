import { BLOCK, padded } from '../../archive/tar/header.js';
import { RefusalError } from '../../model/refusal.js';
import { quote } from '../../model/text.js';
import { GiB } from '../../model/units.js';
import { sortName } from '../../rules/reproducible.js';
import { type Item, inByteOrder, type PackInput, type PackPlan } from '../packing.js';

const MAX_NAME_BYTES = 99;

function splitName(item: Item): [prefix: Buffer, name: Buffer] {
  const name = Buffer.from(sortName(item));
  if (name.length <= MAX_NAME_BYTES) return [Buffer.alloc(0), name];
  const slash = name.lastIndexOf('/', MAX_NAME_BYTES - 1);
  if (slash < 0 || name.length - slash - 1 > MAX_NAME_BYTES) {
    throw new RefusalError(
      `size_limit_exceeded: the name ${quote(item.path)} does not split into the two 99-byte parts that a NAH package allows`,
    );
  }
  return [name.subarray(0, slash), name.subarray(slash + 1)];
}

function headerOf(item: Item): Buffer {
  if (item.size >= 8 * GiB)
    throw new RefusalError(
      `size_limit_exceeded: ${quote(item.path)} has 8 GiB or more, which a NAH package cannot hold`,
    );
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, offset: number, digits: number): number =>
    header.write(value.toString(8).padStart(digits, '0'), offset);
  const [prefix, name] = splitName(item);
  name.copy(header, 0);
  prefix.copy(header, 345);
  octal(item.mode, 100, 7);
  octal(0, 108, 7);
  octal(0, 116, 7);
  octal(item.size, 124, 11);
  octal(0, 136, 11);
  header.write(`        ${item.type === 'directory' ? 5 : 0}`, 148);
  header.write('ustar\x0000', 257);
  octal(
    header.reduce((sum, byte) => sum + byte, 0),
    148,
    6,
  );
  header[154] = 0;
  return header;
}

function* writeTar(items: readonly Item[]): Generator<Buffer> {
  for (const item of items) {
    yield headerOf(item);
    yield* item.read();
    yield Buffer.alloc(padded(item.size) - item.size);
  }
  yield Buffer.alloc(2 * BLOCK);
}

export function packNah({ items }: PackInput): PackPlan {
  const withModes = items.map((item) => (/(^|\/)bin\//.test(item.path) ? { ...item, mode: 0o755 } : item));
  return { mtime: 0, items: inByteOrder(withModes), writeTar };
}
