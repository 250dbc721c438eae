import { spawnSync } from 'node:child_process';

/** Whether this machine has a program. The tests that compare with one skip themselves without it. */
export const hasTool = (command: string, ...args: string[]) =>
  !spawnSync(command, args.length > 0 ? args : ['--help'], { input: '' }).error;

/** The output of a program that must succeed. */
export function runTool(command: string, args: string[], options = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, { maxBuffer: 2 ** 28, ...options });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
  return stdout;
}
