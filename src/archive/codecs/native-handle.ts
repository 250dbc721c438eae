import type { Transform } from 'node:stream';
import type { CorruptArchiveError } from '../errors.js';
import { CHUNK } from '../source.js';

// Node's zlib streams cost an object for each entry and a fresh buffer for each chunk, which together take longer
// than the decoding. This file drives the native handle under them. That is not public API, so it is used only
// on the versions that it has been run on; other decoders serve all others.

const KNOWN_VERSIONS = /^v(?:20|22|24)\./;

type WriteArguments = [
  flush: number,
  input: Buffer,
  inputStart: number,
  inputLength: number,
  output: Buffer,
  outputStart: number,
  outputLength: number,
];

interface Handle {
  cb: () => void;
  onerror: (message: string, errno: number, code: string) => void;
  reset(): void;
  write(...args: WriteArguments): void;
  writeSync(...args: WriteArguments): void;
}

export function mayUseNativeHandles(): boolean {
  return KNOWN_VERSIONS.test(process.version) && !process.env.PACKGATE_PORTABLE_ZLIB;
}

/** One of zlib's decoders, with two buffers for its output: it fills one while the caller has the other. */
export class NativeDecoder {
  readonly handle: Handle;
  readonly buffers = [Buffer.allocUnsafeSlow(CHUNK + 1), Buffer.allocUnsafeSlow(CHUNK)] as const;
  failure: CorruptArchiveError | undefined;
  private readonly state: Uint32Array;
  private settle = (): void => undefined;

  constructor(stream: Transform, explain: (message: string, errno: number, code: string) => CorruptArchiveError) {
    ({ _handle: this.handle, _writeState: this.state } = stream as unknown as {
      _handle: Handle;
      _writeState: Uint32Array;
    });
    // For a stream that looks destroyed, Node's completion callback does nothing but call `cb`.
    Object.defineProperty(stream, 'destroyed', { value: true });
    this.handle.cb = () => this.settle();
    this.handle.onerror = (message, errno, code) => {
      this.failure = explain(message, errno, code);
      this.settle();
    };
  }

  get outputLeft(): number {
    return this.state[0] ?? 0;
  }

  get inputLeft(): number {
    return this.state[1] ?? 0;
  }

  reset(): this {
    this.failure = undefined;
    this.handle.reset();
    return this;
  }

  /** Starts a step on libuv's thread pool. */
  start(flush: number, input: Buffer, output: Buffer): Promise<void> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.handle.write(flush, input, 0, input.length, output, 0, CHUNK);
    });
  }
}
