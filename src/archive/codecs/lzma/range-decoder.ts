import { ODDS } from './odds.js';

const PROBABILITY_BITS = 11;
const CERTAIN = 1 << PROBABILITY_BITS;
/** A probability moves by a 32nd of its distance to the bit that was read. */
const ADAPTATION_SHIFT = 5;
/** Where the odds head after a zero. A shift rounds down, so this falls short of certain by what that would gain. */
const HIGHEST_ODDS = CERTAIN - (1 << ADAPTATION_SHIFT) + 1;
const TOP_BYTE = 0xff000000;

export const EVEN_ODDS: number = CERTAIN / 2;

/** All ones if the code stands for the bit 1, and zero for the bit 0. */
function maskOfBit(code: number, bound: number): number {
  return (+(code >>> 0 < bound >>> 0) - 1) | 0;
}

function adapt(odds: number, mask: number): number {
  return odds - ((odds - (HIGHEST_ODDS & ~mask)) >> ADAPTATION_SHIFT);
}

/**
 * LZMA's arithmetic decoder. `range` and `code` are unsigned 32-bit numbers, held as signed ones so that V8 keeps
 * them as integers. Past the end of its input it reads zeros, and `at` tells the caller afterwards.
 */
export class RangeDecoder {
  input: Buffer = Buffer.alloc(0);
  at = 0;

  private range = 0;
  private code = 0;

  /** Reads the five bytes that open a stream, and says whether they are valid. */
  start(input: Buffer): boolean {
    if (input.length < 5 || input[0] !== 0) return false;
    this.input = input;
    this.at = 5;
    this.range = -1;
    this.code = input.readInt32BE(1);
    return true;
  }

  /** An encoder ends its stream so that nothing of the code is left. */
  get isFinished(): boolean {
    return this.code === 0;
  }

  bit(context: number): number {
    const odds = ODDS[context] as number;
    const bound = Math.imul(this.range >>> PROBABILITY_BITS, odds);
    let bit = 0;
    if (this.code >>> 0 < bound >>> 0) {
      this.range = bound;
      ODDS[context] = odds + ((CERTAIN - odds) >> ADAPTATION_SHIFT);
    } else {
      this.range = (this.range - bound) | 0;
      this.code = (this.code - bound) | 0;
      ODDS[context] = odds - (odds >> ADAPTATION_SHIFT);
      bit = 1;
    }
    if ((this.range & TOP_BYTE) === 0) this.shiftIn();
    return bit;
  }

  private shiftIn(): void {
    this.range <<= 8;
    this.code = (this.code << 8) | (this.input[this.at++] ?? 0);
  }

  /**
   * Goes down a binary tree of contexts until the node's number reaches `end`, and gives that number.
   * This is `bit` in a loop. Most time is spent here, and these bits cannot be predicted, so it has no branch on them.
   */
  descend(tree: number, end: number): number {
    const { input } = this;
    let { range, code, at } = this;
    let node = 1;
    do {
      const context = (tree + node) | 0;
      const odds = ODDS[context] as number;
      const bound = Math.imul(range >>> PROBABILITY_BITS, odds);
      const mask = maskOfBit(code, bound);
      range = (bound + ((range - bound - bound) & mask)) | 0;
      code = (code - (bound & mask)) | 0;
      ODDS[context] = adapt(odds, mask);
      node = ((node << 1) - mask) | 0;
      if ((range & TOP_BYTE) === 0) {
        range <<= 8;
        code = (code << 8) | (input[at++] ?? 0);
      }
    } while (node < end);
    this.range = range;
    this.code = code;
    this.at = at;
    return node;
  }

  /**
   * As `descend` for a byte. For as long as its bits are those of `guide`, they have contexts of their own.
   * The step is written out again, since a shared one could not keep `range`, `code` and `at` in local variables.
   */
  guidedByte(tree: number, guide: number): number {
    const { input } = this;
    let { range, code, at } = this;
    let node = 1;
    // Both the offset of those contexts, and the place of the guide's next bit. It is zero once a bit has differed.
    let guided = 0x100;
    for (let upcoming = guide << 1; node < 0x100; upcoming <<= 1) {
      const expected = upcoming & guided;
      const context = (tree + guided + expected + node) | 0;
      const odds = ODDS[context] as number;
      const bound = Math.imul(range >>> PROBABILITY_BITS, odds);
      const mask = maskOfBit(code, bound);
      range = (bound + ((range - bound - bound) & mask)) | 0;
      code = (code - (bound & mask)) | 0;
      ODDS[context] = adapt(odds, mask);
      node = ((node << 1) - mask) | 0;
      guided &= ~(expected ^ mask);
      if ((range & TOP_BYTE) === 0) {
        range <<= 8;
        code = (code << 8) | (input[at++] ?? 0);
      }
    }
    this.range = range;
    this.code = code;
    this.at = at;
    return node;
  }

  /** A number of `count` bits, highest first. */
  number(tree: number, count: number): number {
    return this.descend(tree, 1 << count) - (1 << count);
  }

  /** A number of `count` bits, lowest first. */
  reversedNumber(tree: number, count: number): number {
    let bits = this.descend(tree, 1 << count);
    let value = 0;
    for (let left = count; left > 0; left--, bits >>= 1) value = (value << 1) | (bits & 1);
    return value;
  }

  /** A number of `count` bits that all have even odds. */
  evenNumber(count: number): number {
    const { input } = this;
    let { range, code, at } = this;
    let value = 0;
    for (let left = count; left > 0; left--) {
      range = (range >>> 1) | 0;
      // The code is below twice the range, so the sign of the difference is the bit, negated.
      const mask = ~((code - range) >> 31);
      code = (code - (range & mask)) | 0;
      value = (value << 1) - mask;
      if ((range & TOP_BYTE) === 0) {
        range <<= 8;
        code = (code << 8) | (input[at++] ?? 0);
      }
    }
    this.range = range;
    this.code = code;
    this.at = at;
    return value;
  }
}
