import { formatSize, KiB, MiB } from '../../../text/units.js';
import { CorruptArchiveError } from '../../errors.js';
import { CHUNK } from '../../source.js';
import { compressionWindowTooLarge } from '../failures.js';

const FIRST_BYTES = 64 * KiB;
const GROWTH = 8;
export const MAX_DICTIONARY_BYTES: number = 256 * MiB;

/** The latest output, from which LZMA copies. It grows on demand, since a small stream may declare a huge dictionary. */
export class Window {
  bytes: Buffer = Buffer.alloc(0);
  /** Where the next byte goes. */
  position = 0;
  /** The buffer has been filled once, so all of it can be copied from. */
  hasWrapped = false;
  private capacity = 0;
  private taken = 0;

  constructor(private readonly codecId: string) {}

  /** Forgets all output, and takes the dictionary size of what comes next. */
  reset(dictionaryBytes: number = this.capacity): void {
    if (dictionaryBytes > MAX_DICTIONARY_BYTES) {
      const message = `The ${this.codecId} dictionary is larger than ${formatSize(MAX_DICTIONARY_BYTES)}.`;
      throw new CorruptArchiveError(compressionWindowTooLarge, message);
    }
    // The decoder goes by the low four bits of the position, which a wrap must not change.
    this.capacity = Math.max(4 * KiB, Math.ceil(dictionaryBytes / 16) * 16);
    this.bytes = this.bytes.subarray(0, this.capacity);
    this.position = 0;
    this.taken = 0;
    this.hasWrapped = false;
  }

  /** Makes room, and gives the position up to which the next `wanted` bytes, or the first of them, can be written. */
  reserve(wanted: number): number {
    if (this.position === this.capacity) {
      this.position = 0;
      this.taken = 0;
      this.hasWrapped = true;
    } else if (this.position === this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(Math.min(this.capacity, Math.max(FIRST_BYTES, GROWTH * this.position)));
      this.bytes.copy(larger);
      this.bytes = larger;
    }
    return Math.min(this.bytes.length, this.position + Math.min(wanted, CHUNK));
  }

  /** What has been written since the last call. It is valid until the next `reserve`. */
  take(): Buffer {
    const written = this.bytes.subarray(this.taken, this.position);
    this.taken = this.position;
    return written;
  }
}
