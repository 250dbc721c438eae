import type { ErrorClass, Level } from './taxonomy.js';

/** What a rule says about itself. `explain`, the SARIF rule table and the rule reference all come from this. */
export interface RuleInfo {
  /** `area/what-is-wrong`. Once released, it keeps its meaning. */
  id: string;
  class: ErrorClass;
  /** The severity when neither profile nor config sets one. */
  level: Level;
  /** `fixed`: part of the artifact went unchecked, so nothing may lower it. `upload`: only a public registry objects. */
  kind?: 'fixed' | 'upload';
  /** The rule that it was split from. That rule's levels, ignores and baseline entries cover this one too. */
  partOf?: string;
  /** What it finds. */
  summary: string;
  /** What goes wrong for users if the package ships like this. */
  why: string;
  /** A finding as the rule words it: `entry:line: message`. */
  example: string;
  fix: string;
}

/** Whether `name`, a rule id or `area/*`, stands for the rule `id`. */
export function namesRule(name: string, id: string): boolean {
  return id === name || (name.endsWith('/*') && id.startsWith(name.slice(0, -1)));
}
