import type { Format } from '../profile.js';

/** Users' own formats: `profiles:` in the config. */
export const custom: Format = { profiles: [], rules: async () => (await import('./rules.js')).rules };
