import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, run } from '../tools.js';
import { FOLDER } from './workloads.js';

const ROUNDS = 3;

export function commandLine(...args: string[]): string {
  return `'${process.execPath}' '${CLI}' ${args.join(' ')}`;
}

export function packgate(...args: string[]): string {
  return commandLine('check', ...args);
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/**
 * The median wall time of each command, in seconds. The commands take turns, so that a slow spell hits all alike.
 * They start without a code cache, which the warm-up run then fills, as it is for a user who repeats one check.
 */
export function time(commands: readonly string[], runs: number): number[] {
  const temporary = join(FOLDER, 'temporary');
  rmSync(temporary, { recursive: true, force: true });
  mkdirSync(temporary);
  process.env.TMPDIR = temporary;
  const samples = commands.map((): number[] => []);
  const output = join(FOLDER, 'times.json');
  for (let round = 0; round < ROUNDS; round++) {
    run(
      FOLDER,
      'hyperfine',
      '--shell=none',
      '--ignore-failure',
      `--warmup=${round === 0 ? 1 : 0}`,
      `--runs=${runs}`,
      '--export-json',
      output,
      ...commands,
    );
    const { results }: { results: { times: number[] }[] } = JSON.parse(readFileSync(output, 'utf8'));
    for (const [index, { times }] of results.entries()) samples[index]?.push(...times);
  }
  return samples.map(median);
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
