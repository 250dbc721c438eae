import type { Levels } from '../faults/levels.js';
import type { RuleInfo } from '../faults/rule-info.js';
import { namesRule } from '../faults/rule-info.js';
import type { Level } from '../faults/taxonomy.js';
import { oneOf, UsageError } from '../system/errors.js';
import { unknownName } from '../text/suggest.js';
import { allRules } from './catalog.js';

/** Refuses an id or `area/*` that names no rule, or that lowers only rules that cannot be lowered. */
export function requireRuleName(catalog: readonly RuleInfo[], name: string, lowers: boolean): void {
  const named = catalog.filter(({ id }) => namesRule(name, id));
  if (named.length === 0)
    throw new UsageError(
      unknownName(
        'rule',
        name,
        catalog.map(({ id }) => id),
      ),
    );
  if (lowers && named.every(({ kind }) => kind === 'fixed'))
    throw new UsageError(`${name} cannot be lowered or ignored: it means that part of an artifact was not read`);
}

/** For levels that come from flags or options. */
export async function requireLevels(levels: Readonly<Record<string, string>>): Promise<Levels> {
  const catalog = Object.keys(levels).length > 0 ? await allRules() : [];
  const checked = Object.entries(levels).map(([name, level]): [string, Level] => {
    requireRuleName(catalog, name, level !== 'error');
    return [name, oneOf(`the level of ${name}`, level, ['error', 'warning', 'note', 'off'] as const)];
  });
  return Object.fromEntries(checked);
}
