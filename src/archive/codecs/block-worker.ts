import { parentPort } from 'node:worker_threads';
import { MiB } from '../../text/units.js';
import { Source } from '../source.js';
import type { BlockOrder, DecodedBlock } from './block-helpers.js';
import { BlockDecoder } from './bzip2/block.js';
import { Window } from './lzma/window.js';
import { decodeBlock } from './xz/block.js';
import { CHECKS } from './xz/checks.js';

/** A block of runs can unpack to 46 MB. Several of those at once would take too much memory. */
const MAX_BZIP2_OUTPUT = 8 * MiB;

let bzip2: BlockDecoder | undefined;
const window = new Window('xz');

function roomFor(size: number, room: ArrayBuffer | undefined): Buffer {
  return Buffer.from(room && room.byteLength >= size ? room : new ArrayBuffer(Math.max(size, 2 * MiB)), 0, size);
}

async function decode({ job, room }: BlockOrder): Promise<DecodedBlock<unknown> | undefined> {
  const input = Buffer.from(job.input.buffer);
  if (job.codec === 'bzip2') {
    bzip2 ??= new BlockDecoder();
    const { output: decoded, ...details } = bzip2.decode(input, job.startBit);
    if (decoded.length > MAX_BZIP2_OUTPUT) return undefined;
    const output = roomFor(decoded.length, room);
    decoded.copy(output);
    return { output, details };
  }
  const output = roomFor(job.size, room);
  const check = CHECKS[job.checkId]?.();
  const chunks = check && decodeBlock(Source.of(input).stream(), window, check);
  for (let filled = 0; chunks && filled <= job.size; ) {
    const next = await chunks.next();
    if (next.done) return { output, details: next.value };
    output.set(next.value, filled);
    filled += next.value.length;
  }
  return undefined;
}

let last: Promise<void> = Promise.resolve();

parentPort?.on('message', (order: BlockOrder) => {
  last = last.then(async () => {
    const block = await decode(order).catch(() => undefined);
    parentPort?.postMessage(block, block ? [block.output.buffer as ArrayBuffer] : []);
  });
});
