import { mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { RefusalError } from '../report/refusal.js';
import { causeOf, isSystemError } from '../system/errors.js';
import { EventLoopYielder } from '../system/event-loop.js';

/** What an operation has put on disk so far, so that a failure can leave nothing behind. */
export class Staging extends EventLoopYielder {
  private readonly scratch: string[] = [];
  private readonly created: string[] = [];

  /** Registers a path that is removed at the end, whatever happens. */
  temporary(path: string): string {
    this.scratch.push(path);
    return path;
  }

  /** Creates a folder and its parents. After a failure, those that are new and still empty go again. */
  ensureFolder(path: string): string {
    const first = mkdirSync(path, { recursive: true })?.replace(/^\\\\\?\\/, '');
    for (let folder = path; first !== undefined && folder.length >= first.length; folder = dirname(folder))
      this.created.push(folder);
    return path;
  }

  /** Lets an interrupt through between synchronous steps. */
  async yieldIfDue(): Promise<void> {
    if (this.isDue) await this.yieldToEventLoop();
  }

  cleanUp(hasFailed: boolean): void {
    for (const path of this.scratch) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    for (const folder of hasFailed ? this.created.sort((a, b) => b.length - a.length) : []) removeIfEmpty(folder);
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It has content, so it stays.
  }
}

/** Runs an operation that writes. A failure of the disk becomes a refusal that starts with `failure`. */
export async function withStaging<Result>(
  failure: string,
  signal: AbortSignal | undefined,
  work: (staging: Staging) => Promise<Result>,
): Promise<Result> {
  const staging = new Staging(signal);
  let hasFailed = true;
  try {
    const result = await work(staging);
    hasFailed = false;
    return result;
  } catch (problem) {
    throw isSystemError(problem)
      ? new RefusalError(`${failure}: ${causeOf(problem)}`, undefined, { cause: problem })
      : problem;
  } finally {
    staging.cleanUp(hasFailed);
  }
}
