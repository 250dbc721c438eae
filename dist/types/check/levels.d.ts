import type { Policy } from '../config/policy.js';
import type { Fault } from '../model/rule.js';
import type { Level } from '../model/taxonomy.js';
import type { Profile } from '../profiles/profile.js';
export type Adjustments = Pick<Policy, 'rules' | 'uploadRules'>;
export type ProfileLevels = Pick<Profile, 'levels' | 'hygiene'>;
/** The level that the config or the profile sets for a rule, if either does. */
export declare function settingFor(id: string, policy: Adjustments, profile: ProfileLevels): Level | undefined;
export declare function levelOf({ rule, severity }: Pick<Fault, 'rule' | 'severity'>, policy: Adjustments, profile: ProfileLevels): Level;
