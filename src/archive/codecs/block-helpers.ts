import type { Thread } from '../../system/threads.js';
import { startThread } from '../../system/threads.js';
import { Source } from '../source.js';

// xz and bzip2 streams consist of blocks that decode on their own, and so on several threads.

const MAX_HELPERS = 4;

export type BlockSettings = { codec: 'xz'; checkId: number } | { codec: 'bzip2'; startBit: number };

/** Memory that the threads share, for one block. */
export interface Slot {
  input: Uint8Array;
  /** A helper gives up on a block that does not fit. */
  output: Uint8Array;
}

export type BlockJob = BlockSettings & Slot;

/** `details` are the codec's own. */
export interface DecodedBlock<Details> {
  outputLength: number;
  details: Details;
}

interface Helper {
  thread: Thread;
  /** A helper answers in the order in which it was asked. */
  waiting: ((block: DecodedBlock<never> | undefined) => void)[];
  hasEnded: boolean;
}

async function startHelper(): Promise<Helper> {
  const waiting: Helper['waiting'] = [];
  const thread = await startThread('block-worker', undefined, (block: DecodedBlock<never> | undefined) =>
    waiting.shift()?.(block),
  );
  const helper = { thread, waiting, hasEnded: false };
  void thread.done.then(() => {
    helper.hasEnded = true;
    for (const resolve of waiting.splice(0)) resolve(undefined);
  });
  return helper;
}

/** A helper only vouches for sound blocks. The caller decodes any other itself, so threads never change a report. */
export class BlockHelpers<Details> {
  private readonly spare: ArrayBufferLike[] = [];

  private constructor(private readonly helpers: readonly Helper[]) {}

  static async start<Details>(threads: number): Promise<BlockHelpers<Details>> {
    return new BlockHelpers(await Promise.all(Array.from({ length: Math.min(threads, MAX_HELPERS) }, startHelper)));
  }

  get count(): number {
    return this.helpers.length;
  }

  /** Memory that is never written to costs nothing, so a slot is made large enough for the blocks that will reuse it. */
  takeSlot(inputLength: number, outputLength: number): Slot {
    const spare = this.spare.pop();
    const memory =
      spare && spare.byteLength >= inputLength + outputLength
        ? spare
        : new SharedArrayBuffer(2 * (inputLength + outputLength));
    return {
      output: new Uint8Array(memory, 0, outputLength),
      input: new Uint8Array(memory, outputLength, inputLength),
    };
  }

  release({ output }: Slot): void {
    this.spare.push(output.buffer);
  }

  decode(job: BlockJob): Promise<DecodedBlock<Details> | undefined> {
    const [helper] = this.helpers
      .filter(({ hasEnded }) => !hasEnded)
      .sort((a, b) => a.waiting.length - b.waiting.length);
    if (!helper) return Promise.resolve(undefined);
    helper.thread.send(job);
    return new Promise((resolve) => helper.waiting.push(resolve));
  }

  async stop(): Promise<void> {
    await Promise.all(this.helpers.map(({ thread }) => thread.stop()));
  }
}

export function inChunks(bytes: Uint8Array): Iterable<Buffer> {
  return Source.of(bytes).chunks(0, bytes.length);
}
