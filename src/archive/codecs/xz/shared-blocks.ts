import { MiB } from '../../../text/units.js';
import { sumOf } from '../../../util/collections.js';
import type { ByteStream } from '../../byte-stream.js';
import type { DecodedBlock } from '../block-helpers.js';
import { BlockHelpers } from '../block-helpers.js';
import type { BlockSizes } from './block.js';
import { peekExtent } from './block.js';

/** Starting the threads takes about as long as decoding a third of this. */
export const WORTH_THREADS: number = 12 * MiB;
/** Of all the blocks that are held at once, packed and unpacked. `xz -6` makes blocks of 24 MiB. */
const MAX_HELD_BYTES = 100 * MiB;

interface PendingBlock {
  stored: Buffer;
  heldBytes: number;
  decoded: Promise<DecodedBlock<BlockSizes> | undefined>;
}

/** A copy of the next bytes, or of fewer at the end, in a buffer of its own. */
async function takeWhole(input: ByteStream, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  while (filled < length) {
    const chunk = await input.read();
    if (chunk.length === 0) return bytes.fill(0, filled).subarray(0, filled);
    const count = chunk.copy(bytes, filled);
    input.unread(chunk.subarray(count));
    filled += count;
  }
  return bytes;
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
      const heldBytes = extent.stored + extent.content;
      if (sumOf(pending, (block) => block.heldBytes) + heldBytes > MAX_HELD_BYTES) return;
      const stored = await takeWhole(input, extent.stored);
      const isWhole = stored.length === extent.stored;
      const decoded = isWhole
        ? helpers.decode({ codec: 'xz', input: stored, checkId, size: extent.content })
        : Promise.resolve(undefined);
      pending.push({ stored, heldBytes, decoded });
    }
  };
  try {
    for (await handOut(); pending[0]; await handOut()) {
      const block = await pending[0].decoded;
      if (!block) break;
      pending.shift();
      yield* helpers.chunksOf(block);
      onBlock(block.details);
    }
    for (const { stored } of pending.reverse()) input.unread(stored);
  } finally {
    await helpers.stop();
  }
}
