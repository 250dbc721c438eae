import { mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { causeOf, isSystemError } from '../model/errors.js';
import { RefusalError } from '../model/refusal.js';

const BREATH_MS = 50;

/** What an operation has put on disk so far, so that a failure can leave nothing behind. */
export class Workspace {
  private readonly scratch: string[] = [];
  private readonly created: string[] = [];
  private lastBreath = Date.now();

  constructor(readonly signal?: AbortSignal) {}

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

  /** Lets an interrupt through between synchronous steps. `always` is for the last chance before a commit. */
  async breathe(always: boolean = false): Promise<void> {
    if (!always && Date.now() - this.lastBreath < BREATH_MS) return;
    // Twice, so that the event loop has polled for signals in between.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    this.signal?.throwIfAborted();
    this.lastBreath = Date.now();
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
export async function inWorkspace<Result>(
  failure: string,
  signal: AbortSignal | undefined,
  work: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const workspace = new Workspace(signal);
  let hasFailed = true;
  try {
    const result = await work(workspace);
    hasFailed = false;
    return result;
  } catch (problem) {
    throw isSystemError(problem)
      ? new RefusalError(`${failure}: ${causeOf(problem)}`, undefined, { cause: problem })
      : problem;
  } finally {
    workspace.cleanUp(hasFailed);
  }
}
