import type { Ignore } from '../config/policy.js';
import { namesRule } from '../model/rule.js';
import type { Matcher } from '../rules/globs.js';
import { normalise, relativeTo } from '../rules/tree.js';
import type { Weighed } from './findings.js';

export interface ActiveIgnore extends Ignore {
  isExpired: boolean;
}

/** What sets findings aside. */
export interface Sieve {
  ignore: ActiveIgnore[];
  /** Fingerprints; `all` while a baseline is being written. */
  baseline: ReadonlySet<string> | 'all';
}

export interface Sifted {
  kept: Weighed[];
  ignored: number;
  baselined: Weighed[];
  /** The positions of the ignores that matched. */
  usedIgnores: number[];
}

async function matcherOf(patterns: string[] | undefined): Promise<Matcher | undefined> {
  return patterns && (await import('../rules/globs.js')).globMatcher(patterns);
}

export async function sift(
  weighed: readonly Weighed[],
  { ignore, baseline }: Sieve,
  artifact?: { path: string; root: string },
): Promise<Sifted> {
  const tests: ((item: Weighed) => boolean)[] = [];
  for (const { rule, entry: entryPatterns, artifact: artifactPatterns, isExpired } of weighed.length > 0
    ? ignore
    : []) {
    const [matchesEntry, matchesArtifact] = [await matcherOf(entryPatterns), await matcherOf(artifactPatterns)];
    const applies = !isExpired && (matchesArtifact?.(artifact?.path ?? '') ?? true);
    tests.push(({ finding, fault: { entry } }) => {
      if (!applies || !namesRule(rule, finding.rule)) return false;
      return (
        !matchesEntry ||
        (entry !== undefined && [entry, normalise(entry), relativeTo(artifact?.root ?? '', entry)].some(matchesEntry))
      );
    });
  }

  const sifted: Sifted = { kept: [], ignored: 0, baselined: [], usedIgnores: [] };
  const used = new Set<number>();
  for (const item of weighed) {
    // What was never read may be anything, so no list can vouch for it.
    const canBeSetAside = item.fault.rule.kind !== 'fixed';
    const matches = canBeSetAside ? tests.flatMap((test, index) => (test(item) ? [index] : [])) : [];
    for (const index of matches) used.add(index);
    if (matches.length > 0) sifted.ignored++;
    else if (canBeSetAside && artifact && (baseline === 'all' || baseline.has(item.finding.fingerprint)))
      sifted.baselined.push(item);
    else sifted.kept.push(item);
  }
  return { ...sifted, usedIgnores: [...used] };
}
