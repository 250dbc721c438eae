import { execFileSync } from 'node:child_process';
import { MiB } from '../text/units.js';

/** The output of a git command; undefined without git, or when it fails. */
export function git(folder: string, ...args: string[]): string | undefined {
  try {
    // A file-system monitor is a program named by the repository's own config, and checking runs nothing.
    return execFileSync('git', ['-c', 'core.fsmonitor=false', ...args], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 512 * MiB,
      timeout: 60_000,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
  } catch {
    return undefined;
  }
}
