import { constants, createInflateRaw, type InflateRaw, inflateRawSync } from 'node:zlib';
import { CHUNK } from '../source.js';

export interface Inflated {
  /** Valid until the next call. */
  output: Buffer;
  consumed: number;
}

interface ZlibHandle {
  onerror: () => void;
  reset(): void;
  writeSync(
    flush: number,
    input: Buffer,
    inputStart: number,
    inputLength: number,
    output: Buffer,
    outputStart: number,
    outputLength: number,
  ): void;
}

type ZlibInternals = InflateRaw & { _handle?: Partial<ZlibHandle>; _writeState?: Uint32Array };
type Inflater = (input: Buffer, limit: number) => Inflated | undefined;

export const inflateWithPublicApi: Inflater = (input, limit) => {
  try {
    const options = { info: true, maxOutputLength: Math.max(limit, 1) };
    const { buffer, engine } = inflateRawSync(input, options) as unknown as { buffer: Buffer; engine: InflateRaw };
    return buffer.length <= limit ? { output: buffer, consumed: engine.bytesWritten } : undefined;
  } catch {
    return undefined;
  }
};

// inflateRawSync builds a stream object per call, which costs several times the inflating of a small entry.
// Reusing one native handle avoids that. It is not public API, so it has to prove itself first.
function reusedHandle(): Inflater | undefined {
  const { _handle: handle, _writeState: state } = createInflateRaw() as ZlibInternals;
  if (!handle?.writeSync || !handle.reset || !state) return undefined;
  const zlib = handle as ZlibHandle;
  const scratch = Buffer.allocUnsafeSlow(CHUNK + 1);
  let failed = false;
  zlib.onerror = () => {
    failed = true;
  };
  const inflater: Inflater = (input, limit) => {
    failed = false;
    zlib.reset();
    zlib.writeSync(constants.Z_FINISH, input, 0, input.length, scratch, 0, limit + 1);
    const room = state[0] ?? 0;
    if (failed || room === 0) return undefined;
    return { output: scratch.subarray(0, limit + 1 - room), consumed: input.length - (state[1] ?? 0) };
  };
  try {
    const storedA = Buffer.from('010100feff41ffff', 'hex');
    const [cut, whole] = [inflater(storedA.subarray(0, 5), 8), inflater(storedA, 8)];
    return !cut && whole?.consumed === 6 && whole.output.toString() === 'A' ? inflater : undefined;
  } catch {
    return undefined;
  }
}

let chosen: Inflater | undefined;

/**
 * Inflates in one call a deflate stream that ends within `input` and gives at most `limit` bytes, up to a chunk.
 * Anything else, a fault included, gives undefined: the streaming decoder then takes over and names the cause.
 */
export function inflateSmall(input: Buffer, limit: number): Inflated | undefined {
  chosen ??= reusedHandle() ?? inflateWithPublicApi;
  return chosen(input, Math.min(limit, CHUNK));
}
