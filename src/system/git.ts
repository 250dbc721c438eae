import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { MiB } from '../text/units.js';

/** The output of a git command in the work tree `top`; undefined without git, or when it fails. */
export function git(top: string, ...args: string[]): string | undefined {
  // Git refuses to find a repository that another user owns, as in a container job, but opens one that is named.
  const named = ['--git-dir', join(top, '.git'), '--work-tree', top];
  try {
    // A file-system monitor is a program named by the repository's own config, and checking runs nothing.
    return execFileSync('git', [...named, '-c', 'core.fsmonitor=false', ...args], {
      cwd: top,
      encoding: 'utf8',
      maxBuffer: 512 * MiB,
      timeout: 60_000,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
  } catch {
    return undefined;
  }
}
