/** By tag, how many bytes follow it. Text has its own length, and is not listed. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];
export const TAG = { text: 1, long: 5, double: 6, method: 10 } as const;

/** The start of a class file. Reading past its end, or a tag that is not known, throws a RangeError. */
export class ConstantPool {
  /** Of each constant's tag. */
  readonly offsets: number[] = [0];
  /** Where the access flags follow. */
  readonly end: number;

  constructor(readonly bytes: Buffer) {
    const count = bytes.readUInt16BE(8);
    let at = 10;
    while (this.offsets.length < count) {
      const tag = bytes[at] ?? 0;
      const size = tag === TAG.text ? 2 + bytes.readUInt16BE(at + 1) : SIZES[tag];
      if (!size) throw new RangeError('The constant pool is not valid.');
      this.offsets.push(at);
      // These two count twice.
      if (tag === TAG.long || tag === TAG.double) this.offsets.push(0);
      at += 1 + size;
    }
    this.end = at;
  }

  /** The first or second index that a constant holds. */
  reference(index: number, position: 0 | 1 = 0): number {
    return this.bytes.readUInt16BE((this.offsets[index] || this.bytes.length) + 1 + 2 * position);
  }

  text(index: number): string {
    const start = (this.offsets[index] ?? 0) + 3;
    return this.bytes.toString('utf8', start, start + this.reference(index));
  }

  /** Of a class, a module or a package. */
  name(index: number): string {
    return this.text(this.reference(index));
  }
}
