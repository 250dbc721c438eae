import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { Crc64 } from './crc64.js';

/** The checksum of a block's content. */
export interface Check {
  update(bytes: Buffer): unknown;
  /** As the block stores it. */
  digest(): Buffer;
}

function crc32Check(): Check {
  let crc = 0;
  return {
    update(bytes): void {
      if (bytes.length > 0) crc = crc32(bytes, crc);
    },
    digest(): Buffer {
      const bytes = Buffer.alloc(4);
      bytes.writeUInt32LE(crc);
      return bytes;
    },
  };
}

/** By the id in the stream's flags. */
export const CHECKS: Record<number, () => Check> = {
  0: () => ({ update: () => undefined, digest: () => Buffer.alloc(0) }),
  1: crc32Check,
  4: () => new Crc64(),
  10: () => createHash('sha256'),
};
