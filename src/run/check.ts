import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { Fault } from '../faults/fault.js';
import { FaultLog } from '../faults/fault-log.js';
import type { ArtifactInventory } from '../package/inventory.js';
import type { BaseCommit } from '../report/changes.js';
import type { Report } from '../report/report.js';
import { missingBase } from '../rules/config/unapplied.js';
import { UsageError } from '../system/errors.js';
import { displayPath, pathInside } from '../system/paths.js';
import { findRepository } from '../system/repository.js';
import { writeWhole } from '../system/write.js';
import type { ArtifactResult } from './artifact.js';
import { nameBase } from './base/base.js';
import type { Inventory } from './base/inventory-file.js';
import { writeBaseline } from './baseline.js';
import { checkAcrossArtifacts, contextOf, finishRun, type RunContext } from './finish.js';
import type { GatherOptions } from './gather.js';
import { gatherTargets } from './gather.js';
import type { Job } from './job.js';
import { createJob } from './job.js';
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
  /** Receives a line before a registry is asked for a release. */
  onFetch?(message: string): void;
  /** Receives what does not belong in the report, such as a folder of the base that could not be searched. */
  onWarning?(message: string): void;
}

/** The base that the Action keeps from one run to the next. It is there for some runs, and not for others. */
export interface AutomaticBase {
  restored?: { inventory: Inventory; from: BaseCommit };
  /** Receives the inventory of this run, where that is to be saved. */
  onInventory?(artifacts: ArtifactInventory[]): void;
}

/** What only packgate's own entry points give to a run. */
interface Surroundings {
  /** The files that the caller is going to write the report to. */
  outputs: readonly string[];
  automatic?: AutomaticBase;
}

/** Says so where `max_growth` is set, since it cannot apply without a base. */
function unappliedGrowthCaps({ policy, overrides }: Job, isAutomatic: boolean): Fault[] {
  if (overrides.caps.max_growth) return [missingBase(isAutomatic ? {} : { severity: 'warning' })];
  // One config serves the runs that have a base and those that have none.
  const holders = [policy, ...policy.artifacts, ...Object.values(policy.profiles)];
  return holders.some(({ caps }) => caps.max_growth) ? [missingBase({ file: policy.file })] : [];
}

/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export function check(options: CheckOptions = {}): Promise<Report> {
  return checkBeforeWriting(options, { outputs: [] });
}

export function checkBeforeWriting(options: CheckOptions, surroundings: Surroundings): Promise<Report> {
  return withScratch((scratch) => checkWith(options, surroundings, scratch));
}

async function writeRecords(
  cwd: string,
  results: readonly ArtifactResult[],
  options: CheckOptions,
  automatic?: AutomaticBase,
): Promise<void> {
  const artifacts = results.flatMap(({ inventory }) => inventory ?? []);
  automatic?.onInventory?.(artifacts);
  if (options.writeInventory !== undefined) {
    const { renderInventory } = await import('./base/inventory-file.js');
    writeWhole(resolve(cwd, options.writeInventory), renderInventory({ artifacts }), options.writeInventory);
  }
  if (options.writeBaseline !== undefined)
    writeBaseline(
      cwd,
      options.writeBaseline,
      results.flatMap(({ recorded = [] }) => recorded),
    );
}

/** How to get from the folder that the report's paths count from to the repository's top. */
function shiftToRepository(start: string, top: string | undefined): Report['in_repository'] {
  if (top === undefined || top === start) return undefined;
  return pathInside(top, start) ? { prepend: displayPath(top, start) } : { strip: displayPath(start, top) };
}

async function checkWith(
  options: CheckOptions,
  { outputs, automatic }: Surroundings,
  scratch: () => string,
): Promise<Report> {
  const { onWarning = () => undefined, threads = availableParallelism(), signal, onProgress, onFetch } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && options.writeBaseline !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  if (shard && options.writeInventory !== undefined)
    throw new UsageError('an inventory must cover every artifact; write it without a shard');
  const job = await createJob(options);
  const { cwd } = job;
  job.repository = findRepository(cwd);
  job.takesInventory = options.writeInventory !== undefined || automatic?.onInventory !== undefined;
  const named = nameBase(cwd, options.base);
  const discoveryLog = new FaultLog();
  const base = named?.kind === 'published' ? undefined : named?.path;
  const targets = await gatherTargets(job, options, { base, outputs, scratch, log: discoveryLog });
  const restored = automatic?.restored;
  if (named) job.base = await (await import('./base/open.js')).openBase(named, cwd, targets, scratch, onWarning);
  else if (restored) job.base = (await import('./base/open.js')).baseOfInventory(restored.inventory, targets);

  const start = resolve(options.relativeTo ?? cwd);
  const shift = shiftToRepository(start, job.repository);
  const context: RunContext = {
    ...contextOf(job, [...discoveryLog.faults, ...(job.base ? [] : unappliedGrowthCaps(job, automatic !== undefined))]),
    removedArtifacts: job.base?.kind === 'items' ? job.base.items.map(({ path }) => path) : undefined,
    pathPrefix: displayPath(start, cwd),
    expectVersion: job.expectVersion,
    // The legs of a sharded run each have a category, and must still agree on all else.
    labels: {
      ...(options.category && !shard && { category: options.category }),
      ...(shift && { in_repository: shift }),
      ...(restored && { base: restored.from }),
    },
  };
  const pool = { threads, signal, onProgress, onFetch };
  if (shard) {
    const shares = planShards(targets, shard.count);
    return shardReport(shard, shares, await checkAll(shares[shard.index - 1] ?? [], job, pool), context, job);
  }

  const results = await checkAcrossArtifacts(await checkAll(targets, job, pool), context);
  await writeRecords(cwd, results, options, automatic);
  return finishRun(results, context);
}
