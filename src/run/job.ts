import { resolve } from 'node:path';
import { readBaseline } from '../config/baseline.js';
import { type ConfigOptions, loadLockedPolicy } from '../config/load.js';
import type { Policy } from '../config/policy.js';
import { configFolder } from '../config/policy.js';
import { profileIds, requireProfileId } from '../config/profiles.js';
import { requireLevels } from '../config/rule-names.js';
import { parseMaxPerRule } from '../engine/repeats.js';
import type { ActiveIgnore, Suppressions } from '../engine/suppress.js';
import type { Levels } from '../faults/levels.js';
import { type CapSettings, type Caps, parseCaps } from '../package/caps.js';
import { UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import type { Base } from './base/base.js';

import { requireFolder } from './discover/find.js';

/** The options of every operation that applies a profile. */
export interface PolicyOptions extends ConfigOptions {
  /** A profile's id. Without it, the config decides, and then name and content. */
  profile?: string;
  caps?: CapSettings;
  signal?: AbortSignal;
}

export interface JobOptions extends PolicyOptions {
  /** From a rule's id, or `area/*`, to `error`, `warning`, `note` or `off`. These win over the config. */
  rules?: Readonly<Record<string, string>>;
  /** What to compare with: a folder of earlier artifacts, one archive, an inventory, or `published`. */
  base?: string;
  /** A file to record the artifacts in, for use as a later run's base. */
  writeInventory?: string;
  /** A file of known findings to set aside. */
  baseline?: string;
  /** A file to record today's findings in. */
  writeBaseline?: string;
  /** How many findings of one rule are listed for an artifact. Defaults to 20; the rest are counted. */
  maxPerRule?: number | string;
  expectVersion?: string;
}

/** What all artifacts of a run share. Plain data, so that it can be sent to a thread. */
export interface Job {
  cwd: string;
  policy: Policy;
  /** What flags, inputs or library options set. They win over the config. */
  overrides: { profile?: string; caps: Caps; rules: Levels };
  suppressions: Suppressions;
  expectVersion?: string;
  base?: Base;
  /** Each result is to carry its artifact's inventory. */
  takesInventory?: boolean;
  maxPerRule: number;
  /** The top of the git work tree, when findings should be traced to tracked files. */
  repository?: string;
}

function activeIgnores({ ignore, subfolder }: Policy): ActiveIgnore[] {
  const today = new Date().toISOString().slice(0, 10);
  return ignore.map((item) => ({ ...item, subfolder, isExpired: item.until !== undefined && item.until < today }));
}

/** The baseline that applies, from the working folder. */
export function baselinePath(cwd: string, policy: Policy, named: string | undefined): string | undefined {
  return named ?? (policy.baseline && displayPath(cwd, resolve(configFolder(cwd, policy), policy.baseline.path)));
}

async function baselineOf(cwd: string, policy: Policy, options: JobOptions): Promise<Suppressions['baseline']> {
  if (options.writeBaseline !== undefined) return 'all';
  const baseline = baselinePath(cwd, policy, options.baseline);
  return baseline === undefined ? new Set() : readBaseline(cwd, baseline);
}

/** Every operation that gives a verdict starts here, so that the same config means the same to all of them. */
export async function createJob(options: JobOptions): Promise<Job> {
  const cwd = requireFolder(process.cwd(), options.cwd ?? '.');
  const policy = await loadLockedPolicy({ cwd, config: options.config });
  const { profile, caps = {}, expectVersion = policy.expectVersion } = options;
  if (profile !== undefined) requireProfileId(profile, profileIds(policy));
  if (expectVersion?.trim() === '') throw new UsageError('the expected version is empty');
  return {
    cwd,
    policy,
    overrides: { profile, caps: parseCaps(caps), rules: await requireLevels(options.rules ?? {}) },
    suppressions: { ignore: activeIgnores(policy), baseline: await baselineOf(cwd, policy, options) },
    expectVersion: expectVersion?.trim().replace(/^refs\/tags\//, ''),

    maxPerRule: parseMaxPerRule(options.maxPerRule),
  };
}
