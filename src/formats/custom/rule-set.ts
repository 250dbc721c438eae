import type { Entry } from '../../archive/entry.js';
import { normalise } from '../../package/paths.js';
import { REPRODUCIBLE_RULES } from '../../rules/index.js';
import {
  byteOrderDisorder,
  type Disorder,
  type Expectations,
  firstDisorder,
} from '../../rules/reproducible/expectations.js';
import { adaptRules, type Rule, type RuleSet } from '../../rules/rule.js';
import { compareBytes } from '../../util/strings.js';
import type { ProfileDefinition } from './definition.js';
import { type CustomPackage, parseCustomPackage } from './model.js';
import * as rules from './rules/index.js';

function isSorted(entries: readonly Entry[], keyOf: (path: string) => string): boolean {
  return !firstDisorder(entries, (a, b) => compareBytes(keyOf(a.path), keyOf(b.path)));
}

/** What `reproducible: true` asks for. */
const REPRODUCIBLE: Expectations = {
  findDisorder(entries): Disorder | undefined {
    // `find | sort` sorts whole names, and `tar --sort=name` each folder: either is a fixed order.
    const folderByFolder = (path: string): string => normalise(path).replaceAll('/', '\0');
    return isSorted(entries, normalise) || isSorted(entries, folderByFolder) ? undefined : byteOrderDisorder(entries);
  },
  modesOf({ type, mode }): number[] {
    if (type === 'symlink') return [mode];
    return type === 'directory' ? [0o755] : [0o644, 0o755];
  },
};

export const POLICY_RULES: readonly Rule<CustomPackage>[] = [
  ...Object.values(rules),
  ...adaptRules(REPRODUCIBLE_RULES, ({ definition }: CustomPackage) =>
    definition.reproducible ? REPRODUCIBLE : undefined,
  ),
];

export function rulesFor(id: string, definition: ProfileDefinition): RuleSet<CustomPackage> {
  return { parse: (pkg, log) => parseCustomPackage(id, definition, pkg, log), rules: POLICY_RULES };
}
