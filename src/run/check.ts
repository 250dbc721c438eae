import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { Fault } from '../faults/fault.js';
import { FaultLog } from '../faults/fault-log.js';
import type { Report } from '../report/report.js';
import { missingBase } from '../rules/config/unapplied.js';
import { UsageError } from '../system/errors.js';
import { displayPath, pathInside } from '../system/paths.js';
import { findRepository } from '../system/repository.js';
import { writeBaseline } from './baseline.js';
import { requireFolder } from './discover/find.js';
import { checkAcrossArtifacts, contextOf, finishRun, type RunContext } from './finish.js';
import type { GatherOptions } from './gather.js';
import { gatherTargets } from './gather.js';
import type { Job } from './job.js';
import { createJob } from './job.js';
import { pairWithBase } from './pairing.js';
import { checkAll, type Progress } from './pool.js';
import { parseShard, planShards, shardReport } from './shard.js';
import { withScratch } from './temporary.js';

export interface CheckOptions extends GatherOptions {
  /** The folder that the report's paths count from. Defaults to the working folder. */
  relativeTo?: string;
  /** Tells the report from those of other steps and matrix legs. */
  category?: string;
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

/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export function check(options: CheckOptions = {}): Promise<Report> {
  return checkBeforeWriting(options, []);
}

/** `outputs` are the files that the caller is going to write the report to. */
export function checkBeforeWriting(options: CheckOptions, outputs: readonly string[]): Promise<Report> {
  return withScratch((scratch) => checkWith(options, outputs, scratch));
}

/** How to get from the folder that the report's paths count from to the repository's top. */
function shiftToRepository(start: string, top: string | undefined): Report['in_repository'] {
  if (top === undefined || top === start) return undefined;
  return pathInside(top, start) ? { prepend: displayPath(top, start) } : { strip: displayPath(start, top) };
}

async function checkWith(options: CheckOptions, outputs: readonly string[], scratch: () => string): Promise<Report> {
  const { onWarning = () => undefined, threads = availableParallelism(), signal, onProgress } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && options.writeBaseline !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  const job = await createJob(options);
  const { cwd } = job;
  job.repository = findRepository(cwd);
  const base = options.base === undefined ? undefined : requireFolder(cwd, options.base);

  const discoveryLog = new FaultLog();
  const targets = await gatherTargets(job, options, { base, outputs, scratch, log: discoveryLog });
  const start = resolve(options.relativeTo ?? cwd);
  const shift = shiftToRepository(start, job.repository);
  const context: RunContext = {
    ...contextOf(job, [...discoveryLog.faults, ...(job.hasBase ? [] : unappliedGrowthCaps(job))]),
    removedArtifacts: base === undefined ? undefined : pairWithBase(targets, base, onWarning),
    pathPrefix: displayPath(start, cwd),
    expectVersion: job.expectVersion,
    // The legs of a sharded run each have a category, and must still agree on all else.
    labels: {
      ...(options.category && !shard && { category: options.category }),
      ...(shift && { in_repository: shift }),
    },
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
