import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, run } from '../tools.js';
import { FOLDER } from './workloads.js';

export function commandLine(...args: string[]): string {
  return `'${process.execPath}' '${CLI}' ${args.join(' ')}`;
}

export function packgate(...args: string[]): string {
  return commandLine('check', ...args);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Keeps the code that earlier workloads have cached from helping or hindering this one. */
function useFreshTemporaryFolder(): void {
  const folder = join(FOLDER, 'temporary');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  process.env.TMPDIR = folder;
}

function timeOnce(commands: readonly string[]): number[] {
  const output = join(FOLDER, 'times.json');
  run(FOLDER, 'hyperfine', '--shell=none', '--ignore-failure', '--runs=1', '--export-json', output, ...commands);
  const { results }: { results: { mean: number }[] } = JSON.parse(readFileSync(output, 'utf8'));
  return results.map(({ mean }) => mean);
}

/**
 * The median wall time of each command, in seconds, after one round to warm up.
 * The commands take turns, so that a slow spell hits all alike.
 */
export function time(commands: readonly string[], rounds: number): number[] {
  useFreshTemporaryFolder();
  timeOnce(commands);
  const samples = Array.from({ length: rounds }, () => timeOnce(commands));
  return commands.map((_, index) => median(samples.map((round) => round[index] ?? Number.NaN)));
}

interface Observation {
  megabytes: number;
  seconds: number;
  cpuSeconds: number;
  verdict: string;
}

/** Runs a command once under GNU time. The verdict shows that a fast run did not just fail early. */
export function observe(command: string): Observation {
  const { stdout, stderr } = spawnSync('sh', ['-c', `/usr/bin/time -f '%M %e %U %S' ${command}`], {
    cwd: FOLDER,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const [kibibytes = 0, seconds = 0, user = 0, system = 0] =
    stderr.trim().split('\n').at(-1)?.split(' ').map(Number) ?? [];
  return {
    megabytes: Math.round((kibibytes * 1024) / 1e6),
    seconds,
    cpuSeconds: user + system,
    verdict: /^(Passed|Failed)|\b(differ)/m.exec(stdout)?.[0].toLowerCase() ?? 'no report',
  };
}
