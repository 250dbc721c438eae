import type { ContainerName } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { limitsOf, type Profile } from '../formats/profile.js';
import type { Caps } from '../package/caps.js';
import { bytesFact, type Fact } from '../package/facts.js';
import { type Limits, withCaps } from '../package/limits.js';
import { isTestArchive } from '../package/nested.js';
import { normalise } from '../package/paths.js';
import { SECRETS } from '../package/secrets/fact.js';
import { manifestLimits } from '../rules/caps/unread.js';
import { COMMON_RULES } from '../rules/index.js';
import { isHygieneRule, levelOf, levelSetFor, type PolicyLevels } from './levels.js';

const HYGIENE_RULES = COMMON_RULES.rules.filter(isHygieneRule);

/** Which nested archives are opened, besides those that the format itself needs. `usual` leaves out test data. */
export type Nesting = 'none' | 'usual' | 'all';

/** What one profile needs from the read of one artifact, under the policy and its caps. */
export class ReadPlan {
  /** The bytes of the files that the profile's parser will ask for. */
  readonly keptBytes: Fact<Buffer>;
  readonly facts: Fact<unknown>[];
  /** What is drawn from the files of nested archives. */
  readonly nestedFacts: Fact<unknown>[] = [];

  constructor(
    readonly profile: Profile,
    policy: PolicyLevels,
    /** All caps that go over the profile's own. */
    private readonly caps: Caps,
    private readonly nesting: Nesting = 'usual',
  ) {
    const { each, inAll } = manifestLimits(this.limits().caps);
    this.keptBytes = { ...bytesFact((entry) => entry.size <= each && this.keeps(entry)), budget: inAll };
    const isRequested = (id: string): boolean => (levelSetFor({ id }, policy, profile) ?? 'off') !== 'off';
    this.facts = (profile.facts ?? []).filter(({ onlyFor }) => onlyFor === undefined || isRequested(onlyFor));
    if (profile.keeps) this.facts.push(this.keptBytes);
    const isSearched = HYGIENE_RULES.some((rule) => levelOf(rule, policy, profile) !== 'off');
    if (isSearched)
      for (const facts of [this.facts, this.nestedFacts]) facts.push(SECRETS[profile.hygiene ?? 'content']);
    if (profile.opens) this.nestedFacts.push(this.keptBytes);
    // A format with a contract of its own defines what its caps count.
    if (nesting === 'usual' && !isSearched && !profile.hygiene) this.nesting = 'none';
  }

  keeps(entry: Entry): boolean {
    return this.profile.keeps?.(normalise(entry.path), entry) ?? false;
  }

  /** For an entry that is named like an archive. */
  opens(entry: Entry): boolean {
    const path = normalise(entry.path);
    if (this.profile.opens?.(path)) return true;
    return this.nesting === 'all' || (this.nesting === 'usual' && !isTestArchive(path));
  }

  isPart({ path }: Entry): boolean {
    return this.profile.parts?.isPart(normalise(path)) ?? false;
  }

  limits(container?: ContainerName): Limits {
    return withCaps(limitsOf(this.profile, container), this.caps);
  }
}
