import { availableParallelism } from 'node:os';
import { resolve, sep } from 'node:path';
import { filesOfPolicy } from '../config/policy.js';
import type { Fault } from '../faults/fault.js';
import { FaultLog } from '../faults/fault-log.js';
import type { Report } from '../report/report.js';
import { missingBase } from '../rules/config/unapplied.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { findRepository } from '../system/repository.js';
import { writeBaseline } from './baseline.js';
import { protectFromOverwriting } from './destinations.js';
import { requireFolder } from './discover/find.js';
import { checkAcrossArtifacts, contextOf, finishRun, type RunContext } from './finish.js';
import type { Job } from './job.js';
import { createJob, type JobOptions } from './job.js';
import { pairWithBase } from './pairing.js';
import { checkAll, type Progress } from './pool.js';
import { parseShard, planShards, shardReport } from './shard.js';
import { findArtifacts, toTargets } from './targets.js';

export interface CheckOptions extends JobOptions {
  /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
  paths?: string | readonly string[];
  /** The folder that the report's paths count from. Defaults to the working folder. */
  relativeTo?: string;
  /** `2/8` checks the second of eight shares. */
  shard?: string;
  /** The most threads to use. Defaults to the number of cores. */
  threads?: number;
  onProgress?(progress: Progress): void;
  /** Receives what does not belong in the report, such as a folder of the base that could not be searched. */
  onWarning?(message: string): void;
}

/** Says so where `max_growth` is set, since it cannot apply without a base. */
function unappliedGrowthCaps({ policy, overrides }: Job): Fault[] {
  if (overrides.caps.max_growth) return [missingBase({ severity: 'warning' })];
  // One config serves the runs that have a base and those that have none.
  const holders = [policy, ...policy.artifacts, ...Object.values(policy.profiles)];
  return holders.some(({ caps }) => caps.max_growth) ? [missingBase({ file: policy.file })] : [];
}

function protectInputs(job: Job, files: readonly string[], options: CheckOptions, outputs: readonly string[]): void {
  const { cwd, policy } = job;
  const { baseline, writeBaseline } = options;
  const inputs = [...files, ...filesOfPolicy(cwd, policy)];
  protectFromOverwriting(cwd, writeBaseline === undefined ? outputs : [...outputs, writeBaseline], inputs);
  // A new baseline may replace the old one, but a report may not.
  if (baseline !== undefined) protectFromOverwriting(cwd, outputs, [resolve(cwd, baseline)]);
}

/** A search of the working folder also meets the base's artifacts, which are not this build's. */
function withoutBase(files: string[], base: string, named: readonly string[]): string[] {
  const isInBase = (path: string): boolean => `${path}${sep}`.startsWith(base + sep);
  const own = named.some(isInBase) ? files : files.filter((file) => !isInBase(file));
  if (own.length === 0) throw new NothingFoundError('no archive found outside the base folder');
  return own;
}

/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export function check(options: CheckOptions = {}): Promise<Report> {
  return checkBeforeWriting(options, []);
}

/** `outputs` are the files that the caller is going to write the report to. */
export async function checkBeforeWriting(options: CheckOptions, outputs: readonly string[]): Promise<Report> {
  const paths = [options.paths ?? []].flat();
  const { onWarning = () => undefined, threads = availableParallelism(), signal, onProgress } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && options.writeBaseline !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  const job = await createJob(options);
  const { cwd } = job;
  job.repository = findRepository(cwd);
  const base = options.base === undefined ? undefined : requireFolder(cwd, options.base);

  const discoveryLog = new FaultLog();
  const found = findArtifacts(cwd, paths, job.policy, discoveryLog);
  protectInputs(job, found, options, outputs);
  const files =
    base === undefined
      ? found
      : withoutBase(
          found,
          base,
          paths.map((path) => resolve(cwd, path)),
        );
  const targets = toTargets(files, job);
  const context: RunContext = {
    ...contextOf(job, [...discoveryLog.faults, ...(job.hasBase ? [] : unappliedGrowthCaps(job))]),
    removedArtifacts: base === undefined ? undefined : pairWithBase(targets, base, onWarning),
    pathPrefix: displayPath(resolve(options.relativeTo ?? cwd), cwd),
  };
  const pool = { threads, signal, onProgress };
  if (shard) {
    const shares = planShards(targets, shard.count);
    return shardReport(shard, shares, await checkAll(shares[shard.index - 1] ?? [], job, pool), context, job);
  }

  const results = await checkAcrossArtifacts(await checkAll(targets, job, pool), context);
  if (options.writeBaseline !== undefined)
    writeBaseline(
      cwd,
      options.writeBaseline,
      results.flatMap(({ recorded = [] }) => recorded),
    );
  return finishRun(results, context);
}
