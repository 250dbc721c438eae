import { MiB } from '../../../text/units.js';
import { sumOf } from '../../../util/collections.js';
import type { ByteStream } from '../../byte-stream.js';
import { bufferOf } from '../../source.js';
import type { DecodedBlock, Slot } from '../block-helpers.js';
import { BlockHelpers, inChunks } from '../block-helpers.js';
import type { BlockSizes } from './block.js';
import { peekExtent } from './block.js';

/** Starting the threads takes about as long as decoding a third of this. */
export const WORTH_THREADS: number = 12 * MiB;
/** Of all the blocks that are held at once, packed and unpacked. `xz -6` makes blocks of 24 MiB. */
const MAX_HELD_BYTES = 100 * MiB;

interface PendingBlock {
  slot: Slot;
  decoded: Promise<DecodedBlock<BlockSizes> | undefined>;
}

export function fitsInMemory({ stored, content }: BlockSizes): boolean {
  return stored + content <= MAX_HELD_BYTES / 2;
}

/**
 * Decodes blocks on other threads for as long as they declare their sizes and are sound.
 * It leaves the input at the first block that is not.
 */
export async function* decodeOnThreads(
  input: ByteStream,
  checkId: number,
  checkBytes: number,
  threads: number,
  onBlock: (sizes: BlockSizes) => void,
): AsyncGenerator<Buffer> {
  const helpers = await BlockHelpers.start<BlockSizes>(threads);
  const pending: PendingBlock[] = [];
  const handOut = async (): Promise<void> => {
    // One more than there are helpers, so that none waits while this thread reads a block's entries.
    while (pending.length <= helpers.count) {
      const extent = await peekExtent(input, checkBytes);
      if (!extent || !fitsInMemory(extent)) return;
      const heldBytes = sumOf(pending, ({ slot }) => slot.input.length + slot.output.length);
      if (heldBytes + extent.stored + extent.content > MAX_HELD_BYTES) return;
      const slot = helpers.takeSlot(extent.stored, extent.content);
      slot.input = slot.input.subarray(0, await input.fill(slot.input));
      pending.push({ slot, decoded: helpers.decode({ codec: 'xz', checkId, ...slot }) });
    }
  };
  try {
    for (await handOut(); pending[0]; await handOut()) {
      const { slot, decoded } = pending[0];
      const block = await decoded;
      if (!block) break;
      pending.shift();
      yield* inChunks(slot.output);
      helpers.release(slot);
      onBlock(block.details);
    }
    for (const { slot } of pending.reverse()) input.unread(bufferOf(slot.input));
  } finally {
    await helpers.stop();
  }
}
