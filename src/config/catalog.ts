import type { Rule } from '../model/rule.js';
import { compareBytes } from '../model/text.js';
import { FORMATS } from '../profiles/index.js';
import { rules as configRules } from './rules.js';

/** Every rule, sorted by id: the source of `explain`, config validation, SARIF help and the rule reference. */
export async function allRules(): Promise<Rule[]> {
  const formatRules = await Promise.all(FORMATS.map((format) => format.rules()));
  return [...new Set([...formatRules.flat(), ...configRules])].sort((a, b) => compareBytes(a.id, b.id));
}
