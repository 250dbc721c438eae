import { constants, createInflateRaw } from 'node:zlib';
import type { ByteStream } from '../byte-stream.js';
import type { CorruptArchiveError } from '../errors.js';
import { CHUNK } from '../source.js';
import type { Inflated } from './codec.js';
import { inflateFailure } from './failures.js';

// Node's zlib streams cost an object for each entry and a fresh buffer for each chunk, which together take longer
// than the inflating. This file drives the native handle under them. That is not public API, so it is used only
// on the versions that it has been run on; portable-inflate.ts serves all others.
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

class Inflater {
  readonly handle: Handle;
  readonly buffers = [Buffer.allocUnsafeSlow(CHUNK + 1), Buffer.allocUnsafeSlow(CHUNK)] as const;
  failure: CorruptArchiveError | undefined;
  private readonly state: Uint32Array;
  private settle = (): void => undefined;

  constructor() {
    const stream = createInflateRaw();
    ({ _handle: this.handle, _writeState: this.state } = stream as unknown as {
      _handle: Handle;
      _writeState: Uint32Array;
    });
    // For a stream that looks destroyed, Node's completion callback does nothing but call `cb`.
    Object.defineProperty(stream, 'destroyed', { value: true });
    this.handle.cb = () => this.settle();
    this.handle.onerror = (message, _errno, code) => {
      this.failure = inflateFailure(code, message);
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

  /** Starts a step on libuv's thread pool. Empty input means the end, by which the stream must have ended too. */
  start(input: Buffer, output: Buffer): Promise<void> {
    const flush = input.length === 0 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    return new Promise((resolve) => {
      this.settle = resolve;
      this.handle.write(flush, input, 0, input.length, output, 0, CHUNK);
    });
  }
}

let forSmall: Inflater | undefined;
const idle: Inflater[] = [];
let isUsable: boolean | undefined;

export function inflateSmallNatively(input: Buffer, limit: number): Inflated | undefined {
  forSmall ??= new Inflater();
  const [output] = forSmall.reset().buffers;
  forSmall.handle.writeSync(constants.Z_FINISH, input, 0, input.length, output, 0, limit + 1);
  if (forSmall.failure || forSmall.outputLeft === 0) return undefined;
  return { output: output.subarray(0, limit + 1 - forSmall.outputLeft), consumed: input.length - forSmall.inputLeft };
}

function passesSelfTest(): boolean {
  try {
    // One stored block that holds "A", and two bytes after it.
    const whole = inflateSmallNatively(Buffer.from('010100feff41ffff', 'hex'), 8);
    return whole?.consumed === 6 && whole.output[0] === 0x41;
  } catch {
    return false;
  }
}

export function isNativeUsable(): boolean {
  isUsable ??= KNOWN_VERSIONS.test(process.version) && !process.env.PACKGATE_PORTABLE_ZLIB && passesSelfTest();
  return isUsable;
}

export async function* inflateNatively(stream: ByteStream): AsyncGenerator<Buffer> {
  let input = await stream.read();
  const inflater = (idle.pop() ?? new Inflater()).reset();
  let [output, spare]: readonly [Buffer, Buffer] = inflater.buffers;
  let step: Promise<void> | undefined = inflater.start(input, output);
  let upcoming: Buffer | undefined;
  try {
    while (step) {
      // Reading and hashing the next input overlap with the step too.
      upcoming ??= await stream.read();
      await step;
      if (inflater.failure) throw inflater.failure;
      const produced = output.subarray(0, CHUNK - inflater.outputLeft);
      const unused = input.subarray(input.length - inflater.inputLeft);
      // With room for more output, zlib leaves input unused only after the end of the stream.
      const hasEnded = inflater.outputLeft > 0 && (unused.length > 0 || input.length === 0);
      if (hasEnded) {
        stream.unread(upcoming);
        stream.unread(unused);
        step = undefined;
      } else {
        if (unused.length > 0) input = unused;
        else [input, upcoming] = [upcoming, undefined];
        [output, spare] = [spare, output];
        step = inflater.start(input, output);
      }
      yield produced;
    }
  } finally {
    await step;
    idle.push(inflater);
  }
}
