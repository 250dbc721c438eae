// bzip2's CRC-32 takes the highest bit first, so zlib's is of no use.

const POLYNOMIAL = 0x04c11db7;
/** It takes four bytes at a time, with a table for each. */
const TABLES = new Int32Array(4 * 256);

for (let byte = 0; byte < 256; byte++) {
  let crc = byte << 24;
  for (let table = 0; table < 4; table++) {
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (POLYNOMIAL & (crc >> 31));
    TABLES[256 * table + byte] = crc;
  }
}

export function bzip2Crc(bytes: Buffer): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const word = crc ^ view.getInt32(at);
    crc =
      (TABLES[768 + (word >>> 24)] as number) ^
      (TABLES[512 + ((word >>> 16) & 255)] as number) ^
      (TABLES[256 + ((word >>> 8) & 255)] as number) ^
      (TABLES[word & 255] as number);
  }
  for (; at < bytes.length; at++) crc = (crc << 8) ^ (TABLES[(crc >>> 24) ^ view.getUint8(at)] as number);
  return ~crc >>> 0;
}
