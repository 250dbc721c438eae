import { resolve, sep } from 'node:path';
import { filesOfPolicy } from '../config/policy.js';
import type { FaultLog } from '../faults/fault-log.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { resolveUserPath } from '../system/paths.js';
import { protectFromOverwriting } from './destinations.js';
import { excludedBy } from './discover/glob.js';
import type { Job, JobOptions } from './job.js';
import { baselinePath } from './job.js';
import type { PackingOptions } from './projects/pack-projects.js';
import type { Target } from './targets.js';
import { findArtifacts, namesFiles, toTargets } from './targets.js';
import type { TemporaryArtifact } from './temporary.js';
import { spoolStandardInput } from './temporary.js';

/** The options that say what to check. */
export interface GatherOptions extends JobOptions, PackingOptions {
  /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
  paths?: string | readonly string[];
  /** Pack the projects of the working folder with their own tools, and check the result. This runs their code. */
  pack?: boolean;
  /** The name of the archive that the path `-` reads from standard input. It decides the profile. */
  stdinName?: string;
}

interface Surroundings {
  /** The folder or file that holds the base. Absolute. */
  base: string | undefined;
  /** The files that the caller is going to write the report to. */
  outputs: readonly string[];
  scratch(): string;
  log: FaultLog;
}

function protectInputs(
  job: Job,
  files: readonly string[],
  options: GatherOptions,
  { base, outputs }: Surroundings,
): void {
  const { cwd, policy } = job;
  const given = (...paths: (string | undefined)[]): string[] => paths.filter((path) => path !== undefined);
  const [baselines, inventories] = [given(options.writeBaseline), given(options.writeInventory)];
  protectFromOverwriting(cwd, [...outputs, ...baselines, ...inventories], [...files, ...filesOfPolicy(cwd, policy)]);
  // A new baseline may replace the old one, and a new inventory the base, but nothing else may.
  const baseline = given(baselinePath(cwd, policy, options.baseline)).map((path) => resolve(cwd, path));
  protectFromOverwriting(cwd, [...outputs, ...inventories], baseline);
  protectFromOverwriting(cwd, [...outputs, ...baselines], given(base));
}

/** A search of the working folder also meets the base's artifacts, which are not this build's. */
function withoutBase(files: string[], base: string, named: readonly string[]): string[] {
  const isInBase = (path: string): boolean => `${path}${sep}`.startsWith(base + sep);
  const own = named.some(isInBase) ? files : files.filter((file) => !isInBase(file));
  if (own.length === 0) throw new NothingFoundError('no archive found outside the base');
  return own;
}

async function makeTemporaryArtifacts(
  cwd: string,
  options: GatherOptions,
  scratch: () => string,
): Promise<TemporaryArtifact[]> {
  const readsInput = [options.paths].flat().includes('-');
  if (options.stdinName !== undefined && !readsInput)
    throw new UsageError('a name for standard input needs the path "-"');
  const input = readsInput ? [await spoolStandardInput(cwd, scratch(), options.stdinName, options.signal)] : [];
  if (!options.pack) return input;
  return [...input, ...(await (await import('./projects/pack-projects.js')).packProjects(cwd, scratch(), options))];
}

/** The artifacts of a run: those that are packed or piped in for it, and those that are named or found. */
export async function gatherTargets(job: Job, options: GatherOptions, surroundings: Surroundings): Promise<Target[]> {
  const { base, scratch, log } = surroundings;
  const { cwd } = job;
  const paths = [options.paths ?? []].flat().filter((path) => path !== '-');
  const isExcluded = excludedBy(cwd, paths);
  const made = await makeTemporaryArtifacts(cwd, options, scratch);
  const temporary = made.filter(({ standsAt }) => !isExcluded(standsAt));

  const needsSearch = temporary.length === 0 || namesFiles(paths);
  const found = needsSearch ? await findArtifacts(cwd, paths, job.policy, log) : [];
  protectInputs(job, found, options, surroundings);
  const named = paths.map((path) => resolveUserPath(cwd, path));
  const files = needsSearch && base !== undefined ? withoutBase(found, base, named) : found;

  // A package that is packed now takes the place of an earlier one of its name.
  const replaced = new Set(temporary.map(({ standsAt }) => standsAt));
  return toTargets([...files.filter((file) => !replaced.has(file)), ...temporary], job);
}
