import { namesRule } from './rule-info.js';
import type { Level } from './taxonomy.js';

/** From a rule's id, or `area/*`, to its level. */
export type Levels = Readonly<Record<string, Level>>;

/** The later wins, and its `area/*` wins over all that the earlier ones set in that area. */
export function mergeLevels(...layers: (Levels | undefined)[]): Levels {
  return layers.reduce<Levels>((earlier, later = {}) => {
    const kept = Object.entries(earlier).filter(([id]) => !Object.keys(later).some((name) => namesRule(name, id)));
    return { ...Object.fromEntries(kept), ...later };
  }, {});
}
