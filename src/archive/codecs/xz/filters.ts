import { unsupportedStream } from '../failures.js';
import type { Architecture } from './branches.js';
import { ARCHITECTURES } from './branches.js';

const DELTA = 3;

/** Undoes what was done to the data before LZMA2. It copies each chunk, which still belongs to the window. */
export type Filter = (chunks: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;

/** Each byte was stored as its difference from the one `distance` before it. */
function deltaFilter(distance: number): Filter {
  return async function* (chunks) {
    let earlier = Buffer.alloc(distance);
    for await (const chunk of chunks) {
      const bytes = Buffer.concat([earlier, chunk]);
      for (let at = distance; at < bytes.length; at++) bytes[at] = (bytes[at] ?? 0) + (bytes[at - distance] ?? 0);
      earlier = Buffer.from(bytes.subarray(-distance));
      yield bytes.subarray(distance);
    }
  };
}

/** Gives how far the bytes are final. */
function restoreBranches({ span, restore }: Architecture, bytes: Buffer, address: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  while (at + span <= bytes.length) at += restore(view, at, address + at);
  return at;
}

function branchFilter(architecture: Architecture, firstAddress: number): Filter {
  return async function* (chunks) {
    let address = firstAddress;
    // The start of an instruction whose rest is in the next chunk.
    let held = Buffer.alloc(0);
    for await (const chunk of chunks) {
      const bytes = Buffer.concat([held, chunk]);
      const finished = restoreBranches(architecture, bytes, address);
      address += finished;
      held = bytes.subarray(finished);
      yield bytes.subarray(0, finished);
    }
    yield held;
  };
}

export function filterOf(id: number, properties: Buffer): Filter {
  if (id === DELTA && properties.length === 1) return deltaFilter(properties.readUInt8() + 1);
  const architecture = ARCHITECTURES[id]?.();
  const firstAddress = properties.length === 4 ? properties.readUInt32LE() : 0;
  if (architecture && [0, 4].includes(properties.length) && firstAddress % architecture.alignment === 0)
    return branchFilter(architecture, firstAddress);
  throw unsupportedStream('xz', `the filter 0x${id.toString(16)}`);
}
