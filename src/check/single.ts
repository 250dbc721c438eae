import { basename } from 'node:path';
import { Source } from '../archive/source.js';
import { loadLockedPolicy } from '../config/load.js';
import { requireFile, requireFolder } from '../discover/find.js';
import { causeOf, UsageError } from '../model/errors.js';
import { RefusalError } from '../model/refusal.js';
import type { Report } from '../model/report.js';
import type { Fault } from '../model/rule.js';
import { checkSource, type Job, type Outcome, type ReadOptions } from './artifact.js';
import { activeIgnores, overridesOf, type PolicyOptions } from './check.js';
import type { Examination } from './examine.js';
import { assemble } from './finish.js';
import { type Target, toTargets } from './targets.js';

/** A path, or an archive's bytes with the file name that would decide its profile. */
export type Input = string | Uint8Array | { name: string; bytes: Uint8Array };

export interface Opened {
  source: Source;
  /** Absolute; for bytes, where a file of that name would be. */
  file: string;
}

export function openInput(input: Input, cwd: string = process.cwd()): Opened {
  if (typeof input !== 'string') {
    const { name, bytes } = input instanceof Uint8Array ? { name: 'archive', bytes: input } : input;
    return { source: Source.of(bytes), file: `${cwd}/${basename(name)}` };
  }
  const file = requireFile(cwd, input);
  try {
    return { source: Source.open(file), file };
  } catch (problem) {
    throw new UsageError(`cannot read ${input}: ${causeOf(problem)}`);
  }
}

export interface Checked {
  examination: Examination;
  outcome: Outcome;
  /** The faults behind the report's errors. */
  errors: Fault[];
  /** The report of this one artifact. */
  report: Report;
}

/** The job and target under which `check` would see `file`, whether or not it exists yet. */
export async function prepare(file: string, options: PolicyOptions): Promise<{ job: Job; target: Target }> {
  const cwd = requireFolder(process.cwd(), options.cwd ?? '.');
  const policy = await loadLockedPolicy({ cwd, config: options.config });
  const [target] = await toTargets(cwd, [file], policy, overridesOf(options, policy));
  return {
    job: { cwd, policy, sieve: { ignore: activeIgnores(policy), baseline: new Set() } },
    target: target as Target,
  };
}

export async function checkPrepared(
  source: Source,
  { job, target }: { job: Job; target: Target },
  read: ReadOptions,
): Promise<Checked> {
  const { examination, errors, ...outcome } = await checkSource(source, target, job, read);
  return { examination, errors, outcome, report: assemble([outcome], [], {}) };
}

/** Checks one artifact as `check` would, and keeps it open while `use` runs. */
export async function withChecked<Result>(
  input: Input,
  options: PolicyOptions,
  read: ReadOptions,
  use: (checked: Checked) => Result | Promise<Result>,
): Promise<Result> {
  const { source, file } = openInput(input, requireFolder(process.cwd(), options.cwd ?? '.'));
  try {
    return await use(await checkPrepared(source, await prepare(file, options), { ...read, signal: options.signal }));
  } finally {
    source.close();
  }
}

export function refuseFailed({ report }: Pick<Checked, 'report'>, consequence: string): void {
  if (report.verdict === 'fail')
    throw new RefusalError(`${report.artifacts[0]?.path} failed its check; ${consequence}`, report);
}
