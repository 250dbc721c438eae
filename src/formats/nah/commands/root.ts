import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { RefusalError } from '../../../report/refusal.js';
import { codeOf, UsageError } from '../../../system/errors.js';
import { resolveUserPath } from '../../../system/paths.js';

export interface RootOptions {
  /** Defaults to the environment's NAH_ROOT. */
  root?: string;
  cwd?: string;
  /** Needed only where neither name nor content tells. */
  kind?: 'app' | 'kit';
}

const LOCK_NAME = '.packgate-lock';
const MAX_WAIT_MS = 30_000;
const RETRY_MS = 25;

export function rootOf({ cwd = '.', root = process.env.NAH_ROOT }: RootOptions): string {
  if (!root) throw new UsageError('no NAH root is named; pass --root, or set NAH_ROOT');
  return resolveUserPath(cwd, root);
}

/** Whether the lock was left by a process of this machine that has ended. */
function isAbandoned(lock: string): boolean {
  try {
    const [host, pid] = readFileSync(lock, 'utf8').split('\n');
    // Signal 0 only asks whether the process exists.
    if (host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (problem) {
    return codeOf(problem) === 'ESRCH';
  }
}

function tryToCreate(path: string): boolean {
  try {
    writeFileSync(path, `${hostname()}\n${process.pid}\n`, { flag: 'wx' });
    return true;
  } catch (problem) {
    if (codeOf(problem) !== 'EEXIST') throw problem;
    return false;
  }
}

/** Under a lock of its own, so that a second waiter cannot remove the lock that the first has just taken. */
function removeIfAbandoned(lock: string): void {
  const guard = `${lock}.removing`;
  if (!isAbandoned(lock) || !tryToCreate(guard)) return;
  try {
    if (isAbandoned(lock)) rmSync(lock);
  } finally {
    rmSync(guard);
  }
}

/** Runs `work` while no other packgate reads the root's records to change them. */
export async function withLockedRoot<Result>(
  root: string,
  signal: AbortSignal | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!existsSync(root)) return work();

  const lock = join(root, LOCK_NAME);
  const deadline = Date.now() + MAX_WAIT_MS;
  while (!tryToCreate(lock)) {
    if (Date.now() > deadline)
      throw new RefusalError(`another install is using the root; if none is running, remove ${lock}`);
    removeIfAbandoned(lock);
    await setTimeout(RETRY_MS, undefined, { signal });
  }
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}
