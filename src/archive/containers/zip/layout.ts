// The records of a zip: each one's signature, the byte offsets of its fields, and the length of its fixed part.

export const LOCAL_HEADER = {
  signature: 0x04034b50,
  flags: 6,
  method: 8,
  crc: 14,
  storedSize: 18,
  size: 22,
  nameLength: 26,
  extraLength: 28,
  bytes: 30,
} as const;
export const CENTRAL_HEADER = {
  signature: 0x02014b50,
  host: 5,
  flags: 8,
  method: 10,
  time: 12,
  date: 14,
  crc: 16,
  storedSize: 20,
  size: 24,
  nameLength: 28,
  extraLength: 30,
  commentLength: 32,
  attributes: 38,
  offset: 42,
  bytes: 46,
} as const;
export const END_RECORD = {
  signature: 0x06054b50,
  disk: 4,
  directoryDisk: 6,
  countOnDisk: 8,
  count: 10,
  size: 12,
  offset: 16,
  commentLength: 20,
  bytes: 22,
} as const;
export const ZIP64_END_RECORD = {
  signature: 0x06064b50,
  /** Holds the length of all that follows it, from `afterLength` on. */
  length: 4,
  afterLength: 12,
  disk: 16,
  directoryDisk: 20,
  countOnDisk: 24,
  count: 32,
  size: 40,
  offset: 48,
  bytes: 56,
} as const;
export const ZIP64_LOCATOR = { signature: 0x07064b50, disk: 4, offset: 8, diskCount: 16, bytes: 20 } as const;
export const DATA_DESCRIPTOR = { signature: 0x08074b50, maxBytes: 24 } as const;
/** What precedes the data of each extra field. */
export const EXTRA_HEADER = { id: 0, length: 2, bytes: 4 } as const;

export const ZIP_FLAG = { encrypted: 1, descriptor: 8, strongEncryption: 0x40, utf8: 0x800 } as const;
export const EXTRA_ID = {
  zip64: 0x0001,
  timestamp: 0x5455,
  attributes: 0x6c78,
  unicodePath: 0x7075,
  asiUnix: 0x756e,
  owner: 0x7875,
} as const;
/** A field of all ones says that its value is in a zip64 record. */
export const ALL_ONES_16 = 0xffff;
export const ALL_ONES_32 = 0xffffffff;

export function readUint64(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}
