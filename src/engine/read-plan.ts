import type { ContainerName } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { limitsOf, type Profile } from '../formats/profile.js';
import type { Caps } from '../package/caps.js';
import { bytesFact, type Fact } from '../package/facts.js';
import { type Limits, withCaps } from '../package/limits.js';
import { normalise } from '../package/paths.js';
import { SECRETS } from '../package/secrets/fact.js';
import { manifestLimits } from '../rules/caps/unread.js';
import { COMMON_RULES } from '../rules/index.js';
import { isHygieneRule, levelOf, levelSetFor, type PolicyLevels } from './levels.js';

const HYGIENE_RULES = COMMON_RULES.rules.filter(isHygieneRule);

/** What one profile needs from the read of one artifact, under the policy and its caps. */
export class ReadPlan {
  /** The bytes of the files that the profile's parser will ask for. */
  readonly keptBytes: Fact<Buffer>;
  readonly facts: Fact<unknown>[];

  constructor(
    readonly profile: Profile,
    policy: PolicyLevels,
    /** All caps that go over the profile's own. */
    private readonly caps: Caps,
  ) {
    const { each, inAll } = manifestLimits(this.limits().caps);
    this.keptBytes = { ...bytesFact((entry) => entry.size <= each && this.keeps(entry)), budget: inAll };
    const isRequested = (id: string): boolean => (levelSetFor({ id }, policy, profile) ?? 'off') !== 'off';
    this.facts = (profile.facts ?? []).filter(({ onlyFor }) => onlyFor === undefined || isRequested(onlyFor));
    if (profile.keeps) this.facts.push(this.keptBytes);
    if (HYGIENE_RULES.some((rule) => levelOf(rule, policy, profile) !== 'off'))
      this.facts.push(SECRETS[profile.hygiene ?? 'content']);
  }

  keeps(entry: Entry): boolean {
    return this.profile.keeps?.(normalise(entry.path), entry) ?? false;
  }

  opens(entry: Entry): boolean {
    return this.profile.opens?.(normalise(entry.path)) ?? false;
  }

  limits(container?: ContainerName): Limits {
    return withCaps(limitsOf(this.profile, container), this.caps);
  }
}
