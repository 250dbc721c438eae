import type { ByteStream } from '../../byte-stream.js';
import { allZero } from '../../source.js';
import { corruptStream, takeExactly } from '../failures.js';

const MAX_NUMBER_BYTES = 9;
export const CRC_BYTES = 4;

/** Reads the fields of a header in turn. */
export class FieldReader {
  at = 0;

  constructor(private readonly source: Buffer) {}

  bytes(length: number): Buffer {
    if (this.at + length > this.source.length) throw corruptStream('xz', 'a field runs past its header');
    this.at += length;
    return this.source.subarray(this.at - length, this.at);
  }

  /** Seven bits in each byte, lowest first. The top bit says that more follow. */
  number(): number {
    let value = 0;
    for (let index = 0; index < MAX_NUMBER_BYTES; index++) {
      const byte = this.bytes(1).readUInt8();
      if (byte === 0 && index > 0) break;
      value += (byte & 0x7f) * 128 ** index;
      if (byte < 0x80) return value;
    }
    throw corruptStream('xz', 'a number is too long');
  }

  rest(): Buffer {
    return this.source.subarray(this.at);
  }
}

export function requireCrc(actual: number, stated: Buffer, what: string): void {
  if (actual !== stated.readUInt32LE()) throw corruptStream('xz', `${what} does not match its CRC`);
}

/** The zeros that bring what began at `start` to a multiple of four bytes. */
export async function takePadding(input: ByteStream, start: number): Promise<Buffer> {
  const padding = await takeExactly(input, (start - input.position) & 3, 'xz');
  if (!allZero(padding)) throw corruptStream('xz', 'its padding is not zero');
  return padding;
}
