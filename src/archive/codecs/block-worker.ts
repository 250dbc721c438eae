import { parentPort } from 'node:worker_threads';
import { bufferOf, Source } from '../source.js';
import type { BlockJob, DecodedBlock } from './block-helpers.js';
import { BlockDecoder } from './bzip2/block.js';
import { Window } from './lzma/window.js';
import { decodeBlock } from './xz/block.js';
import { CHECKS } from './xz/checks.js';

let bzip2: BlockDecoder | undefined;
const window = new Window('xz');

/** Throws for a block that is faulty, or too large for its slot. */
async function decode(job: BlockJob): Promise<DecodedBlock<unknown> | undefined> {
  const input = bufferOf(job.input);
  if (job.codec === 'bzip2') {
    bzip2 ??= new BlockDecoder();
    const { output, ...details } = bzip2.decode(input, job.startBit);
    job.output.set(output);
    return { outputLength: output.length, details };
  }
  const check = CHECKS[job.checkId]?.();
  if (!check) return undefined;
  const chunks = decodeBlock(Source.of(input).stream(), window, check);
  for (let outputLength = 0; ; ) {
    const next = await chunks.next();
    if (next.done) return { outputLength, details: next.value };
    job.output.set(next.value, outputLength);
    outputLength += next.value.length;
  }
}

let last: Promise<void> = Promise.resolve();

parentPort?.on('message', (job: BlockJob) => {
  last = last.then(async () => parentPort?.postMessage(await decode(job).catch(() => undefined)));
});
