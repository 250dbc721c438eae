import { basename } from 'node:path';
import { Source } from '../archive/source.js';
import { byImportance } from '../engine/findings.js';
import type { ReadOptions } from '../engine/read-for-plans.js';
import { RefusalError } from '../report/refusal.js';
import { type Finding, findingsOf, type Report } from '../report/report.js';
import { causeOf, UsageError } from '../system/errors.js';
import { type CheckedArtifact, checkSource } from './artifact.js';
import { requireFile, requireFolder } from './discover/find.js';
import { contextOf, finishRun } from './finish.js';
import { createJob, type Job, type PolicyOptions } from './job.js';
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

/** An artifact that was checked on its own. */
export interface SingleCheck extends CheckedArtifact {
  /** The report of a run of this one artifact. Its verdict is the one that counts. */
  report: Report;
  /** Of the artifact and of the run. */
  findings: Finding[];
}

/** The job and target under which `check` would see `file`, whether or not it exists yet. */
export async function prepareCheck(file: string, options: PolicyOptions): Promise<{ job: Job; target: Target }> {
  const { cwd, config, profile, caps } = options;
  const job = await createJob({ cwd, config, profile, caps });
  return { job, target: toTargets([file], job)[0] as Target };
}

export async function checkPrepared(
  source: Source,
  { job, target }: { job: Job; target: Target },
  read: ReadOptions,
): Promise<SingleCheck> {
  const checked = await checkSource(source, target, job, read);
  const report = finishRun([checked.result], { ...contextOf(job), isPartial: true });
  return {
    ...checked,
    report,
    findings: findingsOf(report)
      .map(({ finding }) => finding)
      .sort(byImportance),
  };
}

/** Checks one artifact as `check` would, and keeps it open while `use` runs. */
export async function withChecked<Result>(
  input: Input,
  options: PolicyOptions,
  read: ReadOptions,
  use: (checked: SingleCheck) => Result | Promise<Result>,
): Promise<Result> {
  const { source, file } = openInput(input, requireFolder(process.cwd(), options.cwd ?? '.'));
  try {
    return await use(
      await checkPrepared(source, await prepareCheck(file, options), { ...read, signal: options.signal }),
    );
  } finally {
    source.close();
  }
}

export function refuseFailed({ report }: Pick<SingleCheck, 'report'>, consequence: string): void {
  if (report.verdict !== 'fail') return;
  const errors = findingsOf(report).filter(({ finding }) => finding.severity === 'error');
  const classes = [...new Set(errors.map(({ finding }) => finding.class))].join(', ');
  throw new RefusalError(`${classes}: ${report.artifacts[0]?.path} failed its check; ${consequence}`, report);
}
