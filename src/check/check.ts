import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { type ConfigOptions, loadLockedPolicy } from '../config/load.js';
import type { Policy } from '../config/policy.js';
import { profileIds, requireProfileId } from '../config/profiles.js';
import { requireFolder } from '../discover/find.js';
import { displayPath } from '../discover/paths.js';
import { type CapSettings, parseCaps } from '../model/caps.js';
import { NothingFoundError, UsageError } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { FaultLog } from '../model/rule.js';
import type { Job } from './artifact.js';
import { assemble, judgeTogether, type RunContext, runFindings } from './finish.js';
import { checkAll, type Progress } from './pool.js';
import type { ActiveIgnore } from './sift.js';
import { findArtifacts, type Overrides, toTargets } from './targets.js';

/** The options of every operation that applies a profile. */
export interface PolicyOptions extends ConfigOptions {
  /** A profile's id. Without it, the config decides, and then name and content. */
  profile?: string;
  caps?: CapSettings;
  signal?: AbortSignal;
}

export interface CheckOptions extends PolicyOptions {
  /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
  paths?: readonly string[];
  /** The folder that the report's paths count from. Defaults to the working folder. */
  relativeTo?: string;
  /** A folder of earlier artifacts to compare with. */
  base?: string;
  /** A file of known findings to set aside. */
  baseline?: string;
  /** A file to record today's findings in. */
  writeBaseline?: string;
  expectVersion?: string;
  /** `2/8` checks the second of eight shares. */
  shard?: string;
  /** The most threads to use. Defaults to the number of cores. */
  threads?: number;
  onProgress?(progress: Progress): void;
  /** Receives what does not belong in the report, such as a folder that could not be searched. */
  onWarning?(message: string): void;
}

export function activeIgnores({ ignore }: Policy): ActiveIgnore[] {
  const today = new Date().toISOString().slice(0, 10);
  return ignore.map((item) => ({ ...item, isExpired: item.until !== undefined && item.until < today }));
}

export function overridesOf({ profile, caps = {} }: PolicyOptions, policy: Policy): Overrides {
  if (profile !== undefined) requireProfileId(profile, profileIds(policy));
  return { profile, caps: parseCaps(caps) };
}

function findRepository(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : findRepository(dirname(folder));
}

async function createJob(cwd: string, policy: Policy, options: CheckOptions): Promise<Job> {
  const { baseline, writeBaseline, expectVersion = policy.expectVersion } = options;
  if (writeBaseline !== undefined && options.shard !== undefined)
    throw new UsageError('a baseline must cover every artifact; write it without a shard');
  if (expectVersion?.trim() === '') throw new UsageError('the expected version is empty');
  const known =
    baseline === undefined || writeBaseline !== undefined
      ? new Set<string>()
      : await (await import('./baseline.js')).readBaseline(cwd, baseline);
  const sieve = { ignore: activeIgnores(policy), baseline: writeBaseline === undefined ? known : ('all' as const) };
  return {
    cwd,
    policy,
    sieve,
    expectVersion: expectVersion?.trim().replace(/^refs\/tags\//, ''),
    hasBase: options.base !== undefined,
    repository: findRepository(cwd),
  };
}

/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const { paths = [], onWarning = () => undefined, threads = availableParallelism(), signal, onProgress } = options;
  const cwd = requireFolder(process.cwd(), options.cwd ?? '.');
  const policy = await loadLockedPolicy({ cwd, config: options.config });
  const overrides = overridesOf(options, policy);
  const sharding = options.shard === undefined ? undefined : await import('./shard.js');
  const shard = sharding?.parseShard(options.shard ?? '');
  const job = await createJob(cwd, policy, options);
  const base = options.base === undefined ? undefined : requireFolder(cwd, options.base);

  const log: FaultLog = { faults: [...policy.faults] };
  const found = [...(await findArtifacts(cwd, paths, policy, log, onWarning))];
  // A search of the workspace also meets the base's artifacts, which are not this build's.
  const files =
    base === undefined || paths.some((path) => `${resolve(cwd, path)}${sep}`.startsWith(base + sep))
      ? found
      : found.filter((file) => !file.startsWith(base + sep));
  if (files.length === 0) throw new NothingFoundError('no archive found outside the base folder');
  const targets = await toTargets(cwd, files, policy, overrides);
  const removedArtifacts =
    base === undefined ? undefined : await (await import('./pairing.js')).pairWithBase(targets, base, onWarning);
  const context: RunContext = {
    policy: { rules: policy.rules, uploadRules: policy.uploadRules, file: policy.file },
    sieve: job.sieve,
    faults: log.faults,
    removedArtifacts,
    pathPrefix: displayPath(resolve(options.relativeTo ?? cwd), cwd),
  };

  const pool = { threads, signal, onProgress };
  if (sharding && shard) {
    const plan = sharding.planShards(targets, shard.count);
    return sharding.shardReport(shard, plan, await checkAll(plan[shard.index - 1] ?? [], job, pool), context, job);
  }
  const outcomes = await judgeTogether(await checkAll(targets, job, pool), context);
  if (options.writeBaseline !== undefined)
    await (await import('./baseline.js')).writeBaseline(
      cwd,
      options.writeBaseline,
      outcomes.flatMap(({ recorded = [] }) => recorded),
    );
  return assemble(outcomes, await runFindings(outcomes, context), context);
}
