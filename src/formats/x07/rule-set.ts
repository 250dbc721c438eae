import { type Entry, filesOf } from '../../archive/entry.js';
import { duplicateRules } from '../../rules/archive/duplicates.js';
import type { RuleSet } from '../../rules/rule.js';
import { repeatsIn } from '../../util/collections.js';
import * as rules from './rules/index.js';
import type { Spec } from './spec.js';

/** A name that a zip repeats byte for byte has a rule of its own. */
function filesOfZip(entries: readonly Entry[]): Entry[] {
  const repeats = new Set(repeatsIn(entries, ({ path }) => path));
  return filesOf(entries).filter(({ index }) => !repeats.has(index));
}

/** x07 has no manifest. The model is its profile, which says what each rule refuses. */
export function rulesFor(spec: Spec): RuleSet<Spec> {
  return {
    parse: () => spec,
    parsesPartialReads: true,
    rules: [...duplicateRules({ select: spec.kind === 'zip_v1' ? filesOfZip : filesOf }), ...Object.values(rules)],
  };
}
