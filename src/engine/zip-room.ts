import type { ByteStream } from '../archive/byte-stream.js';
import { CorruptArchiveError } from '../archive/errors.js';
import { capsNesting } from '../archive/rules/nesting.js';
import { Source } from '../archive/source.js';
import type { Visitor } from '../archive/visitor.js';
import { formatSize, MiB } from '../text/units.js';

export const MAX_BYTES: number = 100 * MiB;

/**
 * A zip's index is at its end, so one inside another archive is held in memory. The zips that enclose each other share
 * this room, and the next one reuses it.
 */
export class ZipRoom {
  private bytes = Buffer.alloc(0);
  private used = 0;

  /** Runs `read` with the means to hold an entry of this size, until it is done. */
  async lend<Result>(size: number, read: (hold: Visitor['hold']) => Promise<Result>): Promise<Result> {
    const usedBefore = this.used;
    try {
      return await read((stream) => this.hold(stream, size));
    } finally {
      this.used = usedBefore;
    }
  }

  private async hold(stream: ByteStream, size: number): Promise<Source> {
    const [start, end] = [this.used, this.used + size];
    if (end > MAX_BYTES) {
      const together = size > MAX_BYTES ? '' : ' with the zips around it';
      throw new CorruptArchiveError(capsNesting, `It is no tar, and${together} larger than ${formatSize(MAX_BYTES)}.`);
    }
    // Memory that is never written to costs nothing, so one large step is better than many small ones.
    if (end > this.bytes.length) this.bytes = Buffer.allocUnsafeSlow(end > 4 * MiB ? MAX_BYTES : 4 * MiB);
    this.used = end;
    const held = this.bytes.subarray(start, end);
    let filled = 0;
    for await (const chunk of stream) filled += chunk.copy(held, filled);
    return Source.of(held.subarray(0, filled));
  }
}
