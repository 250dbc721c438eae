import type { RuleInfo } from '../faults/rule-info.js';
import { BUILT_IN, FORMATS } from '../formats/index.js';
import { COMMON_RULES } from '../rules/index.js';
import { compareBytes } from '../util/strings.js';

/** Every rule, sorted by id: the source of `explain`, config validation, SARIF help and the rule reference. */
export async function allRules(): Promise<RuleInfo[]> {
  const sets = await Promise.all(BUILT_IN.map((profile) => profile.loadRules()));
  const others = await Promise.all(FORMATS.map((format) => format.loadOtherRules?.() ?? []));
  const rules = [COMMON_RULES, ...sets.flat()].flatMap((set): readonly RuleInfo[] => set.rules).concat(...others);
  // Several formats may give one rule their own logic.
  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  return [...byId.values()].sort((a, b) => compareBytes(a.id, b.id));
}
