import type { CorruptArchiveError } from '../../errors.js';
import { corruptStream, cutShort } from '../failures.js';

/** Reads bits, highest first. Past the end of its input it reads zeros, and `requireInput` tells afterwards. */
export class BitReader {
  constructor(
    readonly input: Buffer,
    public position: number,
  ) {}

  /** Up to 24 bits. */
  read(count: number): number {
    const bits = peekBits(this.input, this.position) >>> (32 - count);
    this.position += count;
    return bits;
  }

  readUint32(): number {
    return this.read(16) * 0x10000 + this.read(16);
  }

  requireInput(): void {
    if (this.position > 8 * this.input.length) throw cutShort('bzip2');
  }

  /** Whatever seems wrong past the end of the input is only that end. */
  corrupt(cause: string): CorruptArchiveError {
    this.requireInput();
    return corruptStream('bzip2', cause);
  }
}

/** At least the next 25 bits, at the top of 32. */
export function peekBits(input: Buffer, position: number): number {
  const at = position >>> 3;
  const word =
    ((input[at] ?? 0) << 24) | ((input[at + 1] ?? 0) << 16) | ((input[at + 2] ?? 0) << 8) | (input[at + 3] ?? 0);
  return word << (position & 7);
}
