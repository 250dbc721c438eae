import { KiB } from '../text/units.js';
import { ByteStream } from './byte-stream.js';
import { CHUNK } from './source.js';
import type { Sink } from './visitor.js';

/** A smaller chunk is cheaper to allocate than to keep a large buffer for. */
const MIN_POOLED_BYTES = 32 * KiB;
/** A chunk must stay valid while the reader pulls this many more, as those of a `Source` do. */
const CHUNKS_IN_USE = 3;
const MAX_SPARE = 8;

/** Buffers for the copies that pipes make. Left to the garbage collector, they would take more memory than all else. */
export class CopyPool {
  private readonly spare: ArrayBufferLike[] = [];

  copy(chunk: Buffer): Buffer {
    if (chunk.length < MIN_POOLED_BYTES || chunk.length > CHUNK) return Buffer.from(chunk);
    const copy = Buffer.from(this.spare.pop() ?? Buffer.allocUnsafeSlow(CHUNK).buffer, 0, chunk.length);
    chunk.copy(copy);
    return copy;
  }

  release({ buffer }: Buffer): void {
    if (buffer.byteLength === CHUNK && this.spare.length < MAX_SPARE) this.spare.push(buffer);
  }
}

/** Turns the content that is pushed into a sink into a stream that another reader pulls from. */
export class Pipe implements Sink {
  readonly stream: ByteStream = new ByteStream(this.chunks());
  private readonly queue: Buffer[] = [];
  private readonly inUse: Buffer[] = [];
  private hasEnded = false;
  private isDiscarding = false;
  /** Set while the reader waits for the writer, and the other while the writer waits for the reader. */
  private wakeReader: (() => void) | undefined;
  private wakeWriter: (() => void) | undefined;

  constructor(private readonly pool: CopyPool) {}

  write(chunk: Buffer): void {
    if (chunk.length === 0 || this.isDiscarding) return;
    this.queue.push(this.pool.copy(chunk));
    this.resumeReader();
  }

  end(): void {
    this.hasEnded = true;
    this.resumeReader();
  }

  /** The reader is done, whether or not it has read everything. */
  discard(): void {
    this.isDiscarding = true;
    for (const chunk of [...this.queue.splice(0), ...this.inUse.splice(0)]) this.pool.release(chunk);
    this.wakeWriter?.();
  }

  /** A promise, if the reader has work left, that settles when it needs more content or is done. */
  drain(): Promise<void> | undefined {
    if (this.isDiscarding || this.wakeReader) return undefined;
    return new Promise((resolve) => {
      this.wakeWriter = resolve;
    });
  }

  private resumeReader(): void {
    this.wakeReader?.();
    this.wakeReader = undefined;
  }

  private async *chunks(): AsyncGenerator<Buffer> {
    while (this.queue.length > 0 || !this.hasEnded) {
      const chunk = this.queue.shift();
      if (!chunk) {
        await this.waitForWriter();
        continue;
      }
      if (this.inUse.push(chunk) > CHUNKS_IN_USE) this.pool.release(this.inUse.shift() as Buffer);
      yield chunk;
    }
  }

  private waitForWriter(): Promise<void> {
    this.wakeWriter?.();
    return new Promise((resolve) => {
      this.wakeReader = resolve;
    });
  }
}
