import type { Format } from '../profile.js';

/** Users' own formats: `profiles:` in the config. */
export const custom: Format = {
  profiles: [],
  loadOtherRules: async () => (await import('./rule-set.js')).POLICY_RULES,
};
