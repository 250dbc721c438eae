// The CRC-64 of ECMA-182 with its bits reflected, in two 32-bit halves, since BigInt is far slower.

const POLYNOMIAL = { high: 0xc96c5795, low: 0xd7870f42 };
/** It takes four bytes at a time, with a table for each. */
const TABLES = 4;
const HIGH = new Int32Array(256 * TABLES);
const LOW = new Int32Array(256 * TABLES);

for (let byte = 0; byte < 256; byte++) {
  let [high, low] = [0, byte];
  for (let table = 0; table < TABLES; table++) {
    for (let bit = 0; bit < 8; bit++) {
      const mask = -(low & 1);
      low = ((low >>> 1) | (high << 31)) ^ (POLYNOMIAL.low & mask);
      high = (high >>> 1) ^ (POLYNOMIAL.high & mask);
    }
    HIGH[256 * table + byte] = high;
    LOW[256 * table + byte] = low;
  }
}

export class Crc64 {
  private high = -1;
  private low = -1;

  update(bytes: Buffer): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { high, low } = this;
    let at = 0;
    for (; at + 4 <= bytes.length; at += 4) {
      const word = low ^ view.getInt32(at, true);
      const first = 768 + (word & 255);
      const second = 512 + ((word >>> 8) & 255);
      const third = 256 + ((word >>> 16) & 255);
      const fourth = word >>> 24;
      low = high ^ (LOW[first] ?? 0) ^ (LOW[second] ?? 0) ^ (LOW[third] ?? 0) ^ (LOW[fourth] ?? 0);
      high = (HIGH[first] ?? 0) ^ (HIGH[second] ?? 0) ^ (HIGH[third] ?? 0) ^ (HIGH[fourth] ?? 0);
    }
    for (; at < bytes.length; at++) {
      const index = (low ^ view.getUint8(at)) & 255;
      low = ((low >>> 8) | (high << 24)) ^ (LOW[index] ?? 0);
      high = (high >>> 8) ^ (HIGH[index] ?? 0);
    }
    this.high = high;
    this.low = low;
  }

  digest(): Buffer {
    const bytes = Buffer.alloc(8);
    bytes.writeInt32LE(~this.low, 0);
    bytes.writeInt32LE(~this.high, 4);
    return bytes;
  }
}
