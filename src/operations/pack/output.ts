import { closeSync, fsyncSync, openSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { Deflate } from 'fflate';
import { writeAll } from '../../system/write.js';
import { KiB } from '../../text/units.js';
import type { Staging } from '../staging.js';

const BLOCK_BYTES = 256 * KiB;
export const DEFLATE_LEVEL = 6;

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** A new file that is written front to back. */
export class Output {
  position = 0;
  private readonly fd: number;

  constructor(
    path: string,
    readonly staging: Staging,
  ) {
    this.fd = openSync(path, 'wx');
  }

  write(bytes: Uint8Array): void {
    this.patch(this.position, bytes);
    this.position += bytes.length;
  }

  patch(position: number, bytes: Uint8Array): void {
    writeAll(this.fd, bytes, position);
  }

  async copy(chunks: Chunks): Promise<void> {
    for await (const chunk of chunks) {
      this.write(chunk);
      await this.staging.yieldIfDue();
    }
  }

  /**
   * Writes raw deflate with fflate, whose bytes do not change with the Node.js version.
   * They do change with how the input is cut, so it is cut into blocks of one size.
   */
  async deflate(chunks: Chunks): Promise<{ crc: number; size: number }> {
    const stream = new Deflate({ level: DEFLATE_LEVEL, mem: 8 }, (bytes) => this.write(bytes));
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    let [crc, size] = [0, 0];
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; ) {
        const piece = chunk.subarray(at, at + BLOCK_BYTES - (size % BLOCK_BYTES));
        block.set(piece, size % BLOCK_BYTES);
        crc = crc32(piece, crc);
        at += piece.length;
        size += piece.length;
        if (size % BLOCK_BYTES === 0) stream.push(block);
      }
      await this.staging.yieldIfDue();
    }
    stream.push(block.subarray(0, size % BLOCK_BYTES), true);
    return { crc, size };
  }

  async fill(write: () => Promise<void>): Promise<void> {
    try {
      await write();
      fsyncSync(this.fd);
    } finally {
      closeSync(this.fd);
    }
  }
}
