import { MiB } from '../text/units.js';

const EMPTY: Buffer = Buffer.alloc(0);
/** Left to the garbage collector, buffers of this size pile up. */
const MIN_REUSED_BYTES = 4 * MiB;

/** Bytes that are read front to back: a slice of a file, a decoder's output, or an entry of another archive. */
export class ByteStream {
  /** Bytes that were pulled but not consumed. The last comes first. */
  private readonly pending: Buffer[] = [];
  private hasEnded = false;
  /** Where the last far `peek` gathered its bytes. */
  private gathered: Buffer = EMPTY;

  constructor(
    /** No chunk is empty. One is valid until the next is pulled; a decoder's input, for one pull more. */
    private readonly chunks: Iterator<Buffer> | AsyncIterator<Buffer>,
    /** Where the next byte lies in the whole. */
    public position: number = 0,
  ) {}

  private async pull(): Promise<Buffer> {
    const next = this.hasEnded ? undefined : await this.chunks.next();
    if (next && !next.done) return next.value;
    this.hasEnded = true;
    return EMPTY;
  }

  /** The next chunk; empty at the end. */
  async read(): Promise<Buffer> {
    const chunk = this.pending.pop() ?? (await this.pull());
    this.position += chunk.length;
    return chunk;
  }

  /** Gives back bytes that were read, and belong to whatever follows. */
  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.pending.push(bytes);
    this.position -= bytes.length;
  }

  /** The upcoming bytes, without consuming them: `length` or more, unless the stream ends first. */
  async peek(length: number): Promise<Buffer> {
    const first = await this.read();
    const isAllThatIsLeft = this.hasEnded && this.pending.length === 0;
    const bytes = first.length >= length || isAllThatIsLeft ? first : await this.gather(first, length);
    this.unread(bytes);
    return bytes;
  }

  private async gather(first: Buffer, length: number): Promise<Buffer> {
    // Twice the need, so that a caller who peeks far and consumes little does not cause a copy each time.
    const room = 2 * length;
    const isGathered = ({ buffer }: Buffer): boolean => buffer === this.gathered.buffer;
    if (this.gathered.length >= room && isGathered(first) && !this.pending.some(isGathered))
      return this.fillAfter(first, this.gathered);

    const start = Buffer.from(first);
    const second = await this.read();
    if (second.length === 0) return start;
    this.unread(second);
    const bytes = Buffer.allocUnsafe(room);
    if (room >= MIN_REUSED_BYTES) this.gathered = bytes;
    return this.fillAfter(start, bytes);
  }

  private async fillAfter(start: Buffer, target: Buffer): Promise<Buffer> {
    start.copy(target);
    return target.subarray(0, start.length + (await this.fill(target.subarray(start.length))));
  }

  /** Copies the next bytes into `target`, and gives their number. That is less than its length only at the end. */
  async fill(target: Uint8Array): Promise<number> {
    let filled = 0;
    while (filled < target.length) {
      const chunk = await this.read();
      if (chunk.length === 0) break;
      const count = chunk.copy(target, filled);
      this.unread(chunk.subarray(count));
      filled += count;
    }
    return filled;
  }

  /** Consumes bytes that `peek` has just shown. */
  skip(length: number): void {
    const peeked = this.pending.pop() ?? EMPTY;
    this.position += peeked.length;
    this.unread(peeked.subarray(length));
  }

  /** A copy of exactly `length` bytes, or of fewer at the end. */
  async take(length: number): Promise<Buffer> {
    const bytes = Buffer.from((await this.peek(length)).subarray(0, length));
    this.skip(bytes.length);
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let chunk = await this.read(); chunk.length > 0; chunk = await this.read()) yield chunk;
  }

  /** Lets a decoder that was not read to its end free what it holds. */
  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}

/** The same bytes, counted from zero. `onChunk` sees each of them once. */
export function observed(chunks: AsyncIterable<Buffer>, onChunk: (chunk: Buffer) => void): ByteStream {
  async function* passOn(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      onChunk(chunk);
      yield chunk;
    }
  }
  return new ByteStream(passOn());
}
