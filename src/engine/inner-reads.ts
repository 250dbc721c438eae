import type { Archive } from '../archive/archive.js';
import type { ByteStream } from '../archive/byte-stream.js';
import { CopyPool, Pipe } from '../archive/pipe.js';
import { readArchive } from '../archive/read.js';
import type { Source } from '../archive/source.js';
import type { Sink, Visitor } from '../archive/visitor.js';

/** Reads the archives inside one archive while they stream past: one at a time, so that their budget is spent in a fixed order. */
export class InnerReads {
  /** Of the entry that was opened last. */
  private pipe: Pipe | undefined;
  private reads: Promise<void> = Promise.resolve();
  private readonly pool = new CopyPool();
  private failure: { problem: unknown } | undefined;

  /** The sink for an entry's content. `read` gets that as a stream, once the entries before it are done. */
  open(read: (content: ByteStream) => Promise<unknown>): Sink {
    // The entry before may have broken off without an end.
    this.pipe?.end();
    const pipe = new Pipe(this.pool);
    this.pipe = pipe;
    this.reads = this.reads.then(async () => {
      try {
        await read(pipe.stream);
      } catch (problem) {
        this.failure ??= { problem };
      } finally {
        pipe.discard();
      }
    });
    return pipe;
  }

  /** Reads the enclosing archive, and waits for those inside it. */
  async readOuter(input: Source | ByteStream, visitor: Omit<Visitor, 'drain'>): Promise<Archive> {
    try {
      return await readArchive(input, { ...visitor, drain: () => this.pipe?.drain() });
    } finally {
      await this.finish();
    }
  }

  private async finish(): Promise<void> {
    this.pipe?.end();
    await this.reads;
    if (this.failure) throw this.failure.problem;
  }
}
