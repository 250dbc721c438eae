import { type Job, type Outcome } from './artifact.js';
import type { Target } from './targets.js';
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
export declare function claim({ targets, next }: Queue): Generator<[number, Target]>;
/** Checks all targets, on several threads when the work repays them. The outcomes keep the order of the targets. */
export declare function checkAll(inOrder: readonly Target[], job: Job, { threads, signal, onProgress }: PoolOptions): Promise<Outcome[]>;
