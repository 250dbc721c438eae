import type { Thread } from '../../system/threads.js';
import { startThread } from '../../system/threads.js';
import { CHUNK } from '../source.js';

// xz and bzip2 streams consist of blocks that decode on their own, and so on several threads.

const MAX_HELPERS = 4;

export type BlockJob =
  | { codec: 'xz'; input: Uint8Array; checkId: number; size: number }
  | { codec: 'bzip2'; input: Uint8Array; startBit: number };

/** What goes to a helper: a job, and memory from an earlier result to write into. */
export interface BlockOrder {
  job: BlockJob;
  room?: ArrayBuffer;
}

/** `details` are the codec's own. */
export interface DecodedBlock<Details> {
  output: Uint8Array;
  details: Details;
}

interface Helper {
  thread: Thread;
  /** A helper answers in the order in which it was asked. */
  waiting: ((block: DecodedBlock<never> | undefined) => void)[];
  hasEnded: boolean;
}

/** A helper only vouches for sound blocks. The caller decodes any other itself, so threads never change a report. */
export class BlockHelpers<Details> {
  private readonly spare: ArrayBuffer[] = [];

  private constructor(private readonly helpers: readonly Helper[]) {}

  static async start<Details>(threads: number): Promise<BlockHelpers<Details>> {
    const startHelper = async (): Promise<Helper> => {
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
    };
    return new BlockHelpers(await Promise.all(Array.from({ length: Math.min(threads, MAX_HELPERS) }, startHelper)));
  }

  get count(): number {
    return this.helpers.length;
  }

  /** The job's input must be the whole of its buffer, which is copied. */
  decode(job: BlockJob): Promise<DecodedBlock<Details> | undefined> {
    const [helper] = this.helpers
      .filter(({ hasEnded }) => !hasEnded)
      .sort((a, b) => a.waiting.length - b.waiting.length);
    if (!helper) return Promise.resolve(undefined);
    const room = this.spare.pop();
    helper.thread.send({ job, room } satisfies BlockOrder, room ? [room] : []);
    return new Promise((resolve) => helper.waiting.push(resolve));
  }

  /** A block's output in chunks. Its memory then serves a later block. */
  *chunksOf({ output }: DecodedBlock<Details>): Generator<Buffer> {
    for (let at = 0; at < output.length; at += CHUNK)
      yield Buffer.from(output.buffer, at, Math.min(CHUNK, output.length - at));
    this.spare.push(output.buffer as ArrayBuffer);
  }

  async stop(): Promise<void> {
    await Promise.all(this.helpers.map(({ thread }) => thread.stop()));
  }
}
