import type { Entry } from '../../archive/entry.js';
import type { Fact } from '../../package/facts.js';
import { headFact } from '../../package/facts.js';
import { KiB } from '../../text/units.js';
import { textOf } from '../../util/fields.js';
import { ConstantPool, TAG } from './constant-pool.js';

/** What a class file says of itself. */
export interface ClassFile {
  /** `foreign`: it does not start with CAFEBABE. `damaged`: its constant pool cannot be read. */
  state: 'sound' | 'foreign' | 'damaged';
  /** The oldest Java that loads it. */
  java: number;
  /** Its own name as a path, if its entry has another. */
  ownPath?: string;
  /** A method of a `java.nio` buffer that it calls in a form which Java 8 lacks. */
  bufferCall?: string;
}

/** Nearly three times the largest constant pool that was seen. */
const MAX_POOL_BYTES = 1536 * KiB;
const MAJOR_OF_JAVA_0 = 44;
const BUFFER_NAME = Buffer.from(')Ljava/nio/');
const COVARIANT_CALL =
  /^java\/nio\/(\w+Buffer) (?:(?:flip|clear|rewind|mark|reset)\(\)|(?:position|limit)\(I\))Ljava\/nio\/\w+Buffer;$/;

function findBufferCall(pool: ConstantPool): string | undefined {
  if (!pool.bytes.subarray(0, pool.end).includes(BUFFER_NAME)) return undefined;
  for (const [index, offset] of pool.offsets.entries()) {
    if (offset === 0 || pool.bytes[offset] !== TAG.method) continue;
    const signature = pool.reference(index, 1);
    const method = pool.name(signature);
    const owner = COVARIANT_CALL.exec(
      `${pool.name(pool.reference(index))} ${method}${pool.text(pool.reference(signature, 1))}`,
    )?.[1];
    if (owner) return `${owner}.${method}`;
  }
  return undefined;
}

function readClassFile(bytes: Buffer, { path, size }: Entry): ClassFile {
  if (bytes.length < 4 || bytes.readUInt32BE() !== 0xcafebabe) return { state: 'foreign', java: 0 };
  const java = bytes.length < 8 ? 0 : bytes.readUInt16BE(6) - MAJOR_OF_JAVA_0;
  try {
    const pool = new ConstantPool(bytes);
    const ownPath = `${pool.name(bytes.readUInt16BE(pool.end + 2))}.class`;
    return {
      state: 'sound',
      java,
      ownPath: ownPath === path ? undefined : textOf(ownPath),
      bufferCall: java <= 8 ? findBufferCall(pool) : undefined,
    };
  } catch (problem) {
    if (!(problem instanceof RangeError)) throw problem;
    return { state: size > bytes.length ? 'sound' : 'damaged', java };
  }
}

export const CLASS_FILE: Fact<ClassFile> = headFact(
  ({ path }) => path.endsWith('.class'),
  MAX_POOL_BYTES,
  readClassFile,
);
