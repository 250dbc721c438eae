import { startThread } from '../system/threads.js';
import { KiB, MiB } from '../text/units.js';
import { sumOf } from '../util/collections.js';
import type { TargetOptions } from './artifact.js';
import { type ArtifactResult, checkTarget } from './artifact.js';
import type { Job } from './job.js';
import type { Target } from './targets.js';

/** A thread must load and warm up its own copy of the code, which takes as long as checking this many packed bytes. */
const BYTES_PER_THREAD = 12 * MiB;
/** What an artifact costs besides its bytes. */
const BYTES_PER_ARTIFACT = 48 * KiB;
const MAX_THREADS = 8;

export interface Progress {
  path: string;
  /** How much of this artifact has been read, from 0 to 1. */
  fraction: number;
  done: number;
  total: number;
}

export interface PoolOptions extends Pick<TargetOptions, 'onFetch'> {
  threads: number;
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface Queue {
  job: Job;
  targets: Target[];
  /** Holds the position of the next target that no thread has taken. */
  next: Int32Array;
}

export function* takeTargets({ targets, next }: Queue): Generator<[number, Target]> {
  for (let index = Atomics.add(next, 0, 1); index < targets.length; index = Atomics.add(next, 0, 1))
    yield [index, targets[index] as Target];
}

/** Checks all targets, on several threads when the work repays them. The results keep the order of the targets. */
export async function checkAll(
  inOrder: readonly Target[],
  job: Job,
  { threads, signal, onProgress, onFetch }: PoolOptions,
): Promise<ArtifactResult[]> {
  const largestFirst = inOrder.toSorted((a, b) => b.size - a.size);
  // Only this thread talks to registries, so that it asks each question once and can end the run.
  const shareable = job.base?.kind === 'published' ? [] : largestFirst.slice(1);
  const spareWork = sumOf(shareable, ({ size }) => size + BYTES_PER_ARTIFACT);
  const helperCount = Math.min(
    Math.min(threads, MAX_THREADS, inOrder.length) - 1,
    Math.floor(spareWork / BYTES_PER_THREAD),
  );
  const queue: Queue = { job, targets: largestFirst, next: new Int32Array(new SharedArrayBuffer(4)) };
  const results = new Map<Target | undefined, ArtifactResult>();
  const receive = ([index, result]: [number, ArtifactResult]): void => void results.set(largestFirst[index], result);
  const helpers = await Promise.all(
    Array.from({ length: Math.max(0, helperCount) }, () => startThread('check-worker', queue, receive)),
  );

  const checkHere = async (target: Target): Promise<void> => {
    const report = (fraction: number): void =>
      onProgress?.({ path: target.path, fraction, done: results.size, total: inOrder.length });
    signal?.throwIfAborted();
    report(0);
    results.set(
      target,
      await checkTarget(target, job, {
        threads: helpers.length > 0 ? 1 : threads,
        signal,
        onProgress: report,
        onFetch,
      }),
    );
  };
  try {
    for (const [, target] of takeTargets(queue)) await checkHere(target);
    if (results.size < inOrder.length) await Promise.all(helpers.map(({ done }) => done));
    for (const target of inOrder) if (!results.has(target)) await checkHere(target);
  } finally {
    await Promise.all(helpers.map((helper) => helper.stop()));
  }
  return inOrder.map((target) => results.get(target) as ArtifactResult);
}
