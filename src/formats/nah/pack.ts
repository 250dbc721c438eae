import { BLOCK, type HeaderField, padded, TAR_FIELD } from '../../archive/containers/tar/layout.js';
import { sortName } from '../../package/paths.js';
import { RefusalError } from '../../report/refusal.js';
import { quote } from '../../text/message.js';
import { GiB } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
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
  // Each number has as many digits as its field takes, less one for the NUL.
  const writeOctal = (value: number, { at, bytes }: HeaderField): number =>
    header.write(value.toString(8).padStart(bytes - 1, '0'), at);
  const [prefix, name] = splitName(item);
  name.copy(header, TAR_FIELD.name.at);
  prefix.copy(header, TAR_FIELD.prefix.at);
  writeOctal(item.mode, TAR_FIELD.mode);
  writeOctal(0, TAR_FIELD.uid);
  writeOctal(0, TAR_FIELD.gid);
  writeOctal(item.size, TAR_FIELD.size);
  writeOctal(0, TAR_FIELD.mtime);
  header.write(item.type === 'directory' ? '5' : '0', TAR_FIELD.type.at);
  header.write('ustar\x0000', TAR_FIELD.magic.at);
  // The checksum is taken with spaces in its own field, and is written as six digits, a NUL and a space.
  header.write(' '.repeat(TAR_FIELD.checksum.bytes), TAR_FIELD.checksum.at);
  const checksum = sumOf(header, (byte) => byte);
  header.write(`${checksum.toString(8).padStart(6, '0')}\0`, TAR_FIELD.checksum.at);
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
