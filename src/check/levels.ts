import type { Policy } from '../config/policy.js';
import type { Fault } from '../model/rule.js';
import type { Level } from '../model/taxonomy.js';
import type { Profile } from '../profiles/profile.js';

export type Adjustments = Pick<Policy, 'rules' | 'uploadRules'>;
export type ProfileLevels = Pick<Profile, 'levels' | 'hygiene'>;

function lookUp(levels: Readonly<Record<string, Level>> | undefined, id: string): Level | undefined {
  return levels?.[id] ?? levels?.[`${id.slice(0, id.indexOf('/'))}/*`];
}

/** The level that the config or the profile sets for a rule, if either does. */
function settingFor(id: string, policy: Adjustments, profile: ProfileLevels): Level | undefined {
  return lookUp(policy.rules, id) ?? lookUp(profile.levels, id);
}

/** Whether the config or the profile asks for a rule that runs only on request. */
export function isRequested(id: string, policy: Adjustments, profile: ProfileLevels): boolean {
  return (settingFor(id, policy, profile) ?? 'off') !== 'off';
}

export function levelOf(
  { rule, severity }: Pick<Fault, 'rule' | 'severity'>,
  policy: Adjustments,
  profile: ProfileLevels,
): Level {
  if (rule.kind === 'fixed') return 'error';
  const isDormant =
    (rule.kind === 'upload' && !policy.uploadRules) || (!profile.hygiene && rule.id.startsWith('hygiene/'));
  return settingFor(rule.id, policy, profile) ?? (isDormant ? 'off' : (severity ?? rule.level));
}
