import type { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import { resolveProfile } from '../config/profiles.js';
import { candidatesFor } from '../formats/index.js';
import type { Profile } from '../formats/profile.js';
import type { Caps } from '../package/caps.js';
import type { Package } from '../package/package.js';
import { COMMON_RULES } from '../rules/index.js';
import type { Release } from '../rules/rule.js';
import { FindingLog } from './finding-log.js';
import type { ReadOptions } from './read-for-plans.js';
import { readPackage } from './read-package.js';
import { ReadPlan } from './read-plan.js';
import { type ParsedPackage, runHook, runRules } from './run-rules.js';
import { type Suppressions, Suppressor } from './suppress.js';

export interface CheckRequest extends ReadOptions {
  fileName: string;
  policy: Policy;
  /** A profile's id; without it, name and content decide. */
  profile?: string;
  /** All caps that go over the profile's own. */
  caps: Caps;
  /** With the artifact's path, which an ignore may name. */
  suppressions?: Suppressions & { path: string };
  /** How many findings of one rule will be listed. */
  maxPerRule?: number;
  isForUpload?: boolean;
}

export interface CheckedPackage extends ParsedPackage {
  profile: Profile;
  pkg: Package;
  log: FindingLog;
}

/** Reads one artifact and runs its profile's rules. The log stays open for the rules that need more than the artifact. */
export async function checkPackage(source: Source, request: CheckRequest): Promise<CheckedPackage> {
  const { policy, caps, fileName, suppressions } = request;
  const ids = request.profile === undefined ? candidatesFor(fileName, source).map(({ id }) => id) : [request.profile];
  const plans = ids.map((id) => new ReadPlan(resolveProfile(policy, id), policy, caps, request.nesting));
  const { profile, pkg } = await readPackage(source, plans, { ...request, settings: policy.settings });
  const log = new FindingLog(
    policy,
    profile,
    suppressions && new Suppressor(suppressions, { path: suppressions.path, root: pkg.root }),
    request.maxPerRule,
  );
  return { profile, pkg, log, ...(await runRules(profile, pkg, log, request.signal)) };
}

export async function checkRelease({ profile, pkg, log, models }: CheckedPackage, release: Release): Promise<void> {
  const { change } = release;
  for (const set of [COMMON_RULES, ...(await profile.loadRules())]) {
    runHook(set.rules, log, (rule, report) => rule.checkRelease?.(release, report, pkg));
    if (change && (!set.parse || models.has(set)))
      runHook(set.rules, log, (rule, report) => rule.checkChange?.(change, report, models.get(set)));
  }
}
