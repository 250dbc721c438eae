import { constants, createInflateRaw } from 'node:zlib';
import { CHUNK, type Source } from '../source.js';
import type { Broken } from '../visit.js';
import { type Cursor, type Inflated, inflateFailure } from './decoder.js';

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
  failure: Broken | undefined;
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

  /** Starts a step on libuv's thread pool. With `isLast`, a stream that does not end in `input` is a failure. */
  start(input: Buffer, isLast: boolean, output: Buffer): Promise<void> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.handle.write(isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH, input, 0, input.length, output, 0, CHUNK);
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

export async function* inflateNatively(source: Source, cursor: Cursor, end: number): AsyncGenerator<Buffer> {
  const inflater = (idle.pop() ?? new Inflater()).reset();
  let [output, spare]: readonly [Buffer, Buffer] = inflater.buffers;
  let input = source.readSome(cursor.position, end);
  let upcoming: Buffer | undefined;
  const isLast = (): boolean => input.length === 0 || cursor.position + input.length >= end;
  let step: Promise<void> | undefined = inflater.start(input, isLast(), output);
  try {
    while (step) {
      // Reading and hashing the next input overlap with the step too.
      upcoming ??= source.readSome(cursor.position + input.length, end);
      await step;
      if (inflater.failure) throw inflater.failure;
      const { inputLeft, outputLeft } = inflater;
      const hasEnded = outputLeft > 0 && (inputLeft > 0 || isLast());
      const produced = output.subarray(0, CHUNK - outputLeft);
      cursor.position += input.length - inputLeft;
      [input, upcoming] = inputLeft > 0 ? [input.subarray(input.length - inputLeft), upcoming] : [upcoming, undefined];
      [output, spare] = [spare, output];
      step = hasEnded ? undefined : inflater.start(input, isLast(), output);
      yield produced;
    }
  } finally {
    await step;
    idle.push(inflater);
  }
}
