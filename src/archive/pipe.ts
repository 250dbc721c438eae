import { ByteStream } from './byte-stream.js';
import type { Sink } from './visitor.js';

/** Turns the content that is pushed into a sink into a stream that another reader pulls from. */
export class Pipe implements Sink {
  readonly stream: ByteStream = new ByteStream(this.chunks());
  private readonly queue: Buffer[] = [];
  private hasEnded = false;
  private isDiscarding = false;
  /** Set while the reader waits for the writer, and the other while the writer waits for the reader. */
  private wakeReader: (() => void) | undefined;
  private wakeWriter: (() => void) | undefined;

  write(chunk: Buffer): void {
    if (chunk.length === 0 || this.isDiscarding) return;
    this.queue.push(Buffer.from(chunk));
    this.resumeReader();
  }

  end(): void {
    this.hasEnded = true;
    this.resumeReader();
  }

  /** The reader is done, whether or not it has read everything. */
  discard(): void {
    this.isDiscarding = true;
    this.queue.length = 0;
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
      if (chunk) yield chunk;
      else await this.waitForWriter();
    }
  }

  private waitForWriter(): Promise<void> {
    this.wakeWriter?.();
    return new Promise((resolve) => {
      this.wakeReader = resolve;
    });
  }
}
