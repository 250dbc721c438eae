import { constants, createInflateRaw } from 'node:zlib';
import type { ByteStream } from '../byte-stream.js';
import { CHUNK } from '../source.js';
import type { Inflated } from './codec.js';
import { inflateFailure } from './failures.js';
import { mayUseNativeHandles, NativeDecoder } from './native-handle.js';

function newInflater(): NativeDecoder {
  return new NativeDecoder(createInflateRaw(), (message, _errno, code) => inflateFailure(code, message));
}

/** Empty input means the end, by which the stream must have ended too. */
function start(inflater: NativeDecoder, input: Buffer, output: Buffer): Promise<void> {
  return inflater.start(input.length === 0 ? constants.Z_FINISH : constants.Z_SYNC_FLUSH, input, output);
}

let forSmall: NativeDecoder | undefined;
const idle: NativeDecoder[] = [];
let isUsable: boolean | undefined;

export function inflateSmallNatively(input: Buffer, limit: number): Inflated | undefined {
  forSmall ??= newInflater();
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
  isUsable ??= mayUseNativeHandles() && passesSelfTest();
  return isUsable;
}

export async function* inflateNatively(stream: ByteStream): AsyncGenerator<Buffer> {
  let input = await stream.read();
  const inflater = (idle.pop() ?? newInflater()).reset();
  let [output, spare]: readonly [Buffer, Buffer] = inflater.buffers;
  let step: Promise<void> | undefined = start(inflater, input, output);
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
        step = start(inflater, input, output);
      }
      yield produced;
    }
  } finally {
    await step;
    idle.push(inflater);
  }
}
