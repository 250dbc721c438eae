import { createHash, type Hash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { MiB } from '../text/units.js';
import { ByteStream } from './byte-stream.js';
import { UnreadableFileError } from './errors.js';

export const CHUNK: number = MiB;

/** Windows are reused in turn: touching fresh memory costs more than reading into it. */
const WINDOWS = 4;

/** Random access to an artifact's bytes, through a window of one chunk. */
export class Source {
  private window: Buffer;
  private windowStart = 0;
  private readonly used: Buffer[] = [];
  private hash: Hash | undefined;
  private hashedBytes = 0;
  private hex: string | undefined;

  private constructor(
    readonly size: number,
    readonly fd?: number,
    bytes: Buffer = Buffer.alloc(0),
  ) {
    this.window = bytes;
  }

  static open(path: string, needsDigest: boolean = true): Source {
    // Without O_NONBLOCK, opening a FIFO would wait for a writer for ever.
    const fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(fd);
    if (stats.isFile()) {
      const source = new Source(stats.size, fd);
      return needsDigest ? source.hashing() : source;
    }
    closeSync(fd);
    throw new UnreadableFileError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  }

  static of(bytes: Uint8Array): Source {
    return new Source(bytes.length, undefined, bufferOf(bytes));
  }

  /** A view, for another thread, of a file that its owner hashes and closes. */
  static borrow(fd: number, size: number): Source {
    return new Source(size, fd);
  }

  private hashing(): this {
    this.hash ??= createHash('sha256');
    return this;
  }

  /** Exactly `length` bytes, or fewer at the end of the file. They stay valid while the window moves twice more. */
  read(position: number, length: number): Buffer {
    const end = Math.min(position + length, this.size);
    if (position < 0 || end <= position) return Buffer.alloc(0);
    const start = this.seek(position, end - position);
    return this.window.subarray(start, start + end - position);
  }

  /** Copies a few bytes that the file is known to have. Cheaper than `read`, which makes a view. */
  copyTo(target: Buffer, offset: number, position: number, length: number): void {
    const start = this.seek(position, length);
    const { window } = this;
    for (let at = 0; at < length; at++) target[offset + at] = window[start + at] ?? 0;
  }

  /** Brings a range into the window, and gives its place there. */
  private seek(position: number, length: number): number {
    if (position < this.windowStart || position + length > this.windowStart + this.window.length)
      this.load(position, length);
    return position - this.windowStart;
  }

  private nextWindow(length: number): Buffer {
    if (length !== CHUNK) return Buffer.allocUnsafe(length);
    const oldest = this.used.length === WINDOWS ? this.used.shift() : undefined;
    const window = oldest ?? Buffer.allocUnsafe(CHUNK);
    this.used.push(window);
    return window;
  }

  /** The next bytes before `end`: at least one, and no new read while the window has any. */
  readSome(position: number, end: number): Buffer {
    const ahead = position >= this.windowStart ? this.windowStart + this.window.length - position : 0;
    return this.read(position, Math.min(end - position, ahead > 0 ? ahead : CHUNK, CHUNK));
  }

  *chunks(start: number, end: number): Generator<Buffer> {
    for (let position = start; position < Math.min(end, this.size); ) {
      const chunk = this.readSome(position, end);
      position += chunk.length;
      yield chunk;
    }
  }

  /** A slice, to be read front to back. */
  stream(start: number = 0, end: number = this.size): ByteStream {
    return new ByteStream(this.chunks(start, end), start);
  }

  isZero(start: number, end: number): boolean {
    for (const chunk of this.chunks(start, end)) if (!allZero(chunk)) return false;
    return true;
  }

  private load(position: number, length: number): void {
    const buffer = this.nextWindow(Math.min(Math.max(length, CHUNK), this.size - position));
    for (let filled = 0; filled < buffer.length; ) {
      const count = readSync(this.fd ?? -1, buffer, filled, buffer.length - filled, position + filled);
      if (count === 0) throw new UnreadableFileError('it shrank while it was read');
      filled += count;
    }
    this.window = buffer;
    this.windowStart = position;
    this.absorb(position, buffer);
  }

  // A front-to-back read hashes the file on the way, so the digest needs no pass of its own.
  private absorb(position: number, bytes: Buffer): void {
    if (!this.hash || position > this.hashedBytes || position + bytes.length <= this.hashedBytes) return;
    this.hash.update(bytes.subarray(this.hashedBytes - position));
    this.hashedBytes = position + bytes.length;
  }

  sha256(): string {
    this.hashing();
    while (this.hashedBytes < this.size) this.absorb(this.hashedBytes, this.readSome(this.hashedBytes, this.size));
    this.hex ??= this.hash?.digest('hex') ?? '';
    return this.hex;
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
  }
}

/** A view of the same memory. */
export function bufferOf({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

export const ZEROS: Buffer = Buffer.alloc(64 * 1024);

export function allZero(bytes: Buffer): boolean {
  for (let at = 0; at < bytes.length; at += ZEROS.length) {
    const length = Math.min(ZEROS.length, bytes.length - at);
    if (bytes.compare(ZEROS, 0, length, at, at + length) !== 0) return false;
  }
  return true;
}
