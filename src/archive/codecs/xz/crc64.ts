// The CRC-64 of ECMA-182 with its bits reflected, in two 32-bit halves, since BigInt is far slower.

const POLYNOMIAL = { high: 0xc96c5795, low: 0xd7870f42 };
/** It takes eight bytes at a time, with a table for each. An entry is its low half and then its high half. */
const TABLES = 8;
const TABLE = new Int32Array(2 * 256 * TABLES);

for (let byte = 0; byte < 256; byte++) {
  let [high, low] = [0, byte];
  for (let table = 0; table < TABLES; table++) {
    for (let bit = 0; bit < 8; bit++) {
      const mask = -(low & 1);
      low = ((low >>> 1) | (high << 31)) ^ (POLYNOMIAL.low & mask);
      high = (high >>> 1) ^ (POLYNOMIAL.high & mask);
    }
    TABLE.set([low, high], 2 * (256 * table + byte));
  }
}

/** One half of what four bytes add to the CRC. `start` is that half's place in the first of their tables. */
function mix(word: number, start: number): number {
  return (
    (TABLE[start + 1536 + ((word << 1) & 510)] as number) ^
    (TABLE[start + 1024 + ((word >>> 7) & 510)] as number) ^
    (TABLE[start + 512 + ((word >>> 15) & 510)] as number) ^
    (TABLE[start + ((word >>> 23) & 510)] as number)
  );
}

export class Crc64 {
  private high = -1;
  private low = -1;

  update(bytes: Buffer): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { high, low } = this;
    let at = 0;
    for (const last = bytes.length - 8; at <= last; at += 8) {
      const first = low ^ view.getInt32(at, true);
      const second = high ^ view.getInt32(at + 4, true);
      low = mix(first, 2048) ^ mix(second, 0);
      high = mix(first, 2049) ^ mix(second, 1);
    }
    for (; at < bytes.length; at++) {
      const index = 2 * ((low ^ view.getUint8(at)) & 255);
      low = ((low >>> 8) | (high << 24)) ^ (TABLE[index] as number);
      high = (high >>> 8) ^ (TABLE[index + 1] as number);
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
