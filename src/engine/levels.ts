import type { Policy } from '../config/policy.js';
import type { RuleInfo } from '../faults/rule-info.js';
import type { Level, Severity } from '../faults/taxonomy.js';
import type { Profile } from '../formats/profile.js';

export type PolicyLevels = Pick<Policy, 'rules' | 'uploadRules'>;
export type ProfileLevels = Pick<Profile, 'levels' | 'hygiene'>;

type RuleName = Pick<RuleInfo, 'id' | 'partOf'>;

function lookUp(levels: Readonly<Record<string, Level>> | undefined, { id, partOf = id }: RuleName): Level | undefined {
  return levels?.[id] ?? levels?.[partOf] ?? levels?.[`${id.slice(0, id.indexOf('/'))}/*`];
}

/** The level that the config or the profile sets for a rule, if either does. */
export function levelSetFor(rule: RuleName, policy: PolicyLevels, profile: ProfileLevels): Level | undefined {
  return lookUp(policy.rules, rule) ?? lookUp(profile.levels, rule);
}

export function isHygieneRule({ id }: RuleInfo): boolean {
  return id.startsWith('hygiene/');
}

/** `severity` is what a fault asks for, in place of its rule's default. */
export function levelOf(rule: RuleInfo, policy: PolicyLevels, profile: ProfileLevels, severity?: Severity): Level {
  if (rule.kind === 'fixed') return 'error';
  const isOffByDefault = (rule.kind === 'upload' && !policy.uploadRules) || (isHygieneRule(rule) && !profile.hygiene);
  return levelSetFor(rule, policy, profile) ?? (isOffByDefault ? 'off' : (severity ?? rule.level));
}
