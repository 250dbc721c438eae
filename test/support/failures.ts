import { existsSync, readdirSync } from 'node:fs';
import { vi } from 'vitest';
import { CLI } from '../../scripts/tools.js';
import { cli, NODE, start } from './workspace.js';

/** Runs the CLI, and interrupts it once something temporary has appeared in `folder`. */
export async function interrupted(cwd, args, folder, signal = 'SIGINT') {
  const run = cli(cwd, args);
  await vi.waitUntil(() => existsSync(folder) && readdirSync(folder).some((name) => name.startsWith('.')), {
    timeout: 60_000,
    interval: 2,
  });
  run.child.kill(signal);
  return run;
}

/** Runs the CLI where no file may grow past a few hundred KiB, as on a disk that fills up. */
export function onFullDisk(cwd, args) {
  return start('sh', ['-c', 'ulimit -f 512 && exec "$@"', 'sh', NODE, CLI, ...args.split(' ')], cwd);
}
