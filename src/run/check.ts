import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { FaultLog } from '../faults/fault-log.js';
import type { Report } from '../report/report.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { writeBaseline } from './baseline.js';
import { requireFolder } from './discover/find.js';
import { checkAcrossArtifacts, contextOf, finishRun, type RunContext } from './finish.js';
import { createJob, type JobOptions } from './job.js';
import { pairWithBase } from './pairing.js';
import { checkAll, type Progress } from './pool.js';
import { parseShard, planShards, shardReport } from './shard.js';
import { findArtifacts, toTargets } from './targets.js';

export interface CheckOptions extends JobOptions {
  /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
  paths?: readonly string[];
  /** The folder that the report's paths count from. Defaults to the working folder. */
  relativeTo?: string;
  /** `2/8` checks the second of eight shares. */
  shard?: string;
  /** The most threads to use. Defaults to the number of cores. */
  threads?: number;
  onProgress?(progress: Progress): void;
  /** Receives what does not belong in the report, such as a folder that could not be searched. */
  onWarning?(message: string): void;
}

function findRepository(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : findRepository(dirname(folder));
}

/** A search of the working folder also meets the base's artifacts, which are not this build's. */
function withoutBase(files: string[], base: string, named: readonly string[]): string[] {
  const isInBase = (path: string): boolean => `${path}${sep}`.startsWith(base + sep);
  const own = named.some(isInBase) ? files : files.filter((file) => !isInBase(file));
  if (own.length === 0) throw new NothingFoundError('no archive found outside the base folder');
  return own;
}

/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const { paths = [], onWarning = () => undefined, threads = availableParallelism(), signal, onProgress } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && options.writeBaseline !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  const job = await createJob(options);
  const { cwd } = job;
  job.repository = findRepository(cwd);
  const base = options.base === undefined ? undefined : requireFolder(cwd, options.base);

  const discoveryLog = new FaultLog();
  const found = findArtifacts(cwd, paths, job.policy, discoveryLog, onWarning);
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
    ...contextOf(job, discoveryLog.faults),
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
