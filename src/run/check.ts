import { availableParallelism } from 'node:os';
import { resolve, sep } from 'node:path';
import { filesOfPolicy } from '../config/policy.js';
import type { Fault } from '../faults/fault.js';
import { FaultLog } from '../faults/fault-log.js';
import type { Report } from '../report/report.js';
import { missingBase } from '../rules/config/unapplied.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath, pathInside } from '../system/paths.js';
import { findRepository } from '../system/repository.js';
import { writeBaseline } from './baseline.js';
import { protectFromOverwriting } from './destinations.js';
import { requireFolder } from './discover/find.js';
import { coverage } from './discover/glob.js';
import { checkAcrossArtifacts, contextOf, finishRun, type RunContext } from './finish.js';
import type { Job } from './job.js';
import { baselinePath, createJob, type JobOptions } from './job.js';
import { pairWithBase } from './pairing.js';
import { checkAll, type Progress } from './pool.js';
import type { PackingOptions } from './projects/pack-projects.js';
import { parseShard, planShards, shardReport } from './shard.js';
import { findArtifacts, toTargets } from './targets.js';
import type { TemporaryArtifact } from './temporary.js';
import { spoolStandardInput, withScratch } from './temporary.js';

export interface CheckOptions extends JobOptions, PackingOptions {
  /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
  paths?: string | readonly string[];
  /** The folder that the report's paths count from. Defaults to the working folder. */
  relativeTo?: string;
  /** Pack the projects of the working folder with their own tools, and check the result. This runs their code. */
  pack?: boolean;
  /** The name of the archive that the path `-` reads from standard input. It decides the profile. */
  stdinName?: string;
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

function protectInputs(job: Job, files: readonly string[], options: CheckOptions, outputs: readonly string[]): void {
  const { cwd, policy } = job;
  const { writeBaseline } = options;
  const baseline = baselinePath(cwd, policy, options.baseline);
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
export function checkBeforeWriting(options: CheckOptions, outputs: readonly string[]): Promise<Report> {
  return withScratch((scratch) => checkWith(options, outputs, scratch));
}

/** How to get from the folder that the report's paths count from to the repository's top. */
function shiftToRepository(start: string, top: string | undefined): Report['in_repository'] {
  if (top === undefined || top === start) return undefined;
  return pathInside(top, start) ? { prepend: displayPath(top, start) } : { strip: displayPath(start, top) };
}

async function makeTemporaryArtifacts(
  cwd: string,
  options: CheckOptions,
  scratch: () => string,
): Promise<TemporaryArtifact[]> {
  const readsInput = [options.paths].flat().includes('-');
  if (options.stdinName !== undefined && !readsInput)
    throw new UsageError('a name for standard input needs the path "-"');
  const input = readsInput ? [await spoolStandardInput(cwd, scratch(), options.stdinName)] : [];
  if (!options.pack) return input;
  return [...input, ...(await (await import('./projects/pack-projects.js')).packProjects(cwd, scratch(), options))];
}

async function checkWith(options: CheckOptions, outputs: readonly string[], scratch: () => string): Promise<Report> {
  const paths = [options.paths ?? []].flat().filter((path) => path !== '-');
  const { onWarning = () => undefined, threads = availableParallelism(), signal, onProgress } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard && options.writeBaseline !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  const job = await createJob(options);
  const { cwd } = job;
  job.repository = findRepository(cwd);
  const base = options.base === undefined ? undefined : requireFolder(cwd, options.base);

  const discoveryLog = new FaultLog();
  const exclusions = paths.filter((path) => path.startsWith('!')).map((path) => coverage(cwd, path.slice(1)));
  const made = await makeTemporaryArtifacts(cwd, options, scratch);
  const temporary = made.filter(({ standsAt }) => !exclusions.some((isCovered) => isCovered(standsAt)));
  const needsSearch = temporary.length === 0 || exclusions.length < paths.length;
  const found = needsSearch ? await findArtifacts(cwd, paths, job.policy, discoveryLog) : [];
  protectInputs(job, found, options, outputs);
  const files =
    base === undefined || !needsSearch
      ? found
      : withoutBase(
          found,
          base,
          paths.map((path) => resolve(cwd, path)),
        );
  // A package that is packed now takes the place of an earlier one of its name.
  const replaced = new Set(temporary.map(({ standsAt }) => standsAt));
  const targets = toTargets([...files.filter((file) => !replaced.has(file)), ...temporary], job);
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
