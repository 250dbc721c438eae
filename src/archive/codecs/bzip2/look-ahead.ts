import { MiB } from '../../../text/units.js';
import type { BlockHelpers, DecodedBlock, Slot } from '../block-helpers.js';
import type { BlockDetails } from './block.js';

export const MAGIC_BITS = 48;
export const BLOCK_MAGIC = 0x314159265359;

/** A block may start at any bit. For each offset within a byte, the five whole bytes that its magic number then fills. */
const PATTERNS: Buffer[] = Array.from({ length: 8 }, (_, offset) =>
  Buffer.from((BigInt(BLOCK_MAGIC) << BigInt(8 - offset)).toString(16).padStart(14, '0').slice(2, 12), 'hex'),
);

/** The bits at which a magic number may start, in order. A wrong guess only costs a helper some time. */
function findStarts(bytes: Buffer, from: number): number[] {
  const starts = PATTERNS.flatMap((pattern, offset) => {
    const found: number[] = [];
    for (let at = bytes.indexOf(pattern, from + 1); at > 0; at = bytes.indexOf(pattern, at + 1))
      found.push(8 * (at - 1) + offset);
    return found;
  });
  return starts.sort((a, b) => a - b);
}

/** A block of runs can unpack to 46 MB. The caller takes such a one itself, so that only one is held at a time. */
const MAX_OUTPUT_BYTES = 8 * MiB;

/** Has helpers decode the blocks that seem to lie ahead. All positions are bits of the whole input. */
export class LookAhead {
  /** Found, and not yet handed out. */
  private starts: number[] = [];
  private searchedBytes = 0;
  private readonly pending = new Map<
    number,
    { slot: Slot; decoded: Promise<DecodedBlock<BlockDetails> | undefined> }
  >();

  constructor(readonly helpers: BlockHelpers<BlockDetails>) {}

  /** The block that starts at `start`, if a helper could decode it. `upcoming` begins with that bit's byte.
   * The output is valid until the next call. */
  async take(start: number, upcoming: Buffer): Promise<(BlockDetails & { output: Uint8Array }) | undefined> {
    const firstByte = Math.floor(start / 8);
    for (const [earlier, { slot, decoded }] of this.pending) {
      if (earlier >= start) break;
      await decoded;
      this.helpers.release(slot);
      this.pending.delete(earlier);
    }
    // A magic number at the very end has only begun.
    const found = findStarts(upcoming, Math.max(0, this.searchedBytes - firstByte)).map((bit) => 8 * firstByte + bit);
    this.starts = [...new Set([...this.starts.filter((bit) => bit >= start), ...found])];
    this.searchedBytes = firstByte + upcoming.length - MAGIC_BITS / 8;
    while (this.pending.size < 2 * this.helpers.count && this.starts.length > 1) {
      const [own = 0, next = 0] = [this.starts.shift(), this.starts[0]];
      const input = upcoming.subarray(Math.floor(own / 8) - firstByte, Math.ceil(next / 8) - firstByte);
      const slot = this.helpers.takeSlot(input.length, MAX_OUTPUT_BYTES);
      slot.input.set(input);
      this.pending.set(own, {
        slot,
        decoded: this.helpers.decode({ codec: 'bzip2', startBit: (own % 8) + MAGIC_BITS, ...slot }),
      });
    }
    const { slot, decoded } = this.pending.get(start) ?? {};
    const block = await decoded;
    return slot && block && { ...block.details, output: slot.output.subarray(0, block.outputLength) };
  }
}
