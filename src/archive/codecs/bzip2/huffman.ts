import type { BitReader } from './bits.js';

const MAX_LENGTH = 20;
/** A code up to this long takes one look-up. */
export const QUICK_BITS = 10;
/** A match holds the symbol above this many bits, and the length of its code in them. */
export const LENGTH_BITS = 5;

/** One canonical Huffman code. */
export class HuffmanTable {
  /** The match for each value of the next bits, or 0 where the code is longer. */
  readonly quick: Uint16Array = new Uint16Array(1 << QUICK_BITS);
  /** By the length of their codes. */
  private readonly symbols: number[] = [];
  private readonly counts = new Uint16Array(MAX_LENGTH + 1);

  /** Each length is stored as steps up or down from the one before. */
  constructor(bits: BitReader, symbolCount: number) {
    let length = bits.read(5);
    const lengths = Array.from({ length: symbolCount }, () => {
      for (;;) {
        if (length < 1 || length > MAX_LENGTH) throw bits.corrupt('a code has no valid length');
        if (bits.read(1) === 0) return length;
        length += bits.read(1) === 0 ? 1 : -1;
      }
    });
    let code = 0;
    for (let own = 1; own <= MAX_LENGTH; own++, code *= 2) {
      for (let symbol = lengths.indexOf(own); symbol >= 0; symbol = lengths.indexOf(own, symbol + 1), code++) {
        this.symbols.push(symbol);
        this.counts[own] = (this.counts[own] ?? 0) + 1;
        if (own <= QUICK_BITS)
          this.quick.fill((symbol << LENGTH_BITS) | own, code << (QUICK_BITS - own), (code + 1) << (QUICK_BITS - own));
      }
    }
  }

  /** The match for a code of any length at the top of `upcoming`, or 0 if there is none. */
  findLong(upcoming: number): number {
    for (let length = 1, firstCode = 0, firstSymbol = 0; length <= MAX_LENGTH; length++) {
      const count = this.counts[length] as number;
      const offset = (upcoming >>> (32 - length)) - firstCode;
      if (offset >= 0 && offset < count)
        return ((this.symbols[firstSymbol + offset] as number) << LENGTH_BITS) | length;
      firstCode = 2 * (firstCode + count);
      firstSymbol += count;
    }
    return 0;
  }
}
