import { startThread } from '../archive/threads.js';
import { KiB, MiB } from '../model/units.js';
import { sumOf } from '../model/values.js';
import { checkTarget, type Job, type Outcome } from './artifact.js';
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

export interface PoolOptions {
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

export function* claim({ targets, next }: Queue): Generator<[number, Target]> {
  for (let index = Atomics.add(next, 0, 1); index < targets.length; index = Atomics.add(next, 0, 1))
    yield [index, targets[index] as Target];
}

/** Checks all targets, on several threads when the work repays them. The outcomes keep the order of the targets. */
export async function checkAll(
  inOrder: readonly Target[],
  job: Job,
  { threads, signal, onProgress }: PoolOptions,
): Promise<Outcome[]> {
  const largestFirst = inOrder.toSorted((a, b) => b.size - a.size);
  const spareWork = sumOf(largestFirst.slice(1), ({ size }) => size + BYTES_PER_ARTIFACT);
  const helperCount = Math.min(
    Math.min(threads, MAX_THREADS, inOrder.length) - 1,
    Math.floor(spareWork / BYTES_PER_THREAD),
  );
  const queue: Queue = { job, targets: largestFirst, next: new Int32Array(new SharedArrayBuffer(4)) };
  const outcomes = new Map<Target | undefined, Outcome>();
  const receive = ([index, outcome]: [number, Outcome]): void => void outcomes.set(largestFirst[index], outcome);
  const helpers = await Promise.all(
    Array.from({ length: Math.max(0, helperCount) }, () => startThread('check-worker', queue, receive)),
  );

  const checkHere = async (target: Target): Promise<void> => {
    const report = (fraction: number): void =>
      onProgress?.({ path: target.path, fraction, done: outcomes.size, total: inOrder.length });
    signal?.throwIfAborted();
    report(0);
    outcomes.set(
      target,
      await checkTarget(target, job, { threads: helpers.length > 0 ? 1 : threads, signal, onProgress: report }),
    );
  };
  try {
    for (const [, target] of claim(queue)) await checkHere(target);
    if (outcomes.size < inOrder.length) await Promise.all(helpers.map(({ done }) => done));
    for (const target of inOrder) if (!outcomes.has(target)) await checkHere(target);
  } finally {
    await Promise.all(helpers.map((helper) => helper.stop()));
  }
  return inOrder.map((target) => outcomes.get(target) as Outcome);
}
