import type { Ignore } from '../config/policy.js';
import { type Fault, fullEntryName } from '../faults/fault.js';
import { namesRule } from '../faults/rule-info.js';
import { normalise, relativeTo } from '../package/paths.js';
import { globMatcher } from '../text/globs.js';
import { memoize } from '../util/memoize.js';
import type { PendingFinding } from './findings.js';

export interface ActiveIgnore extends Ignore {
  isExpired: boolean;
}

/** What sets findings aside. */
export interface Suppressions {
  ignore: ActiveIgnore[];
  /** Fingerprints; `all` while a baseline is being written. */
  baseline: ReadonlySet<string> | 'all';
}

/** How many findings of one rule in one artifact a baseline can take. */
const MAX_RECORDED_PER_RULE = 100_000;

const matcherFor = memoize(globMatcher);

/** What was never checked may be anything, so no list can vouch for it. Nor can one for faults that were only counted. */
function canBeSuppressed({ rule, omitted }: Fault): boolean {
  return rule.kind !== 'fixed' && !omitted;
}

/** Applies the ignores and the baseline to the faults of one artifact, or of the run. */
export class Suppressor {
  /** The positions of the ignores that have matched. */
  readonly usedIgnores: Set<number> = new Set();
  private readonly applying: [position: number, ActiveIgnore][];

  constructor(
    private readonly suppressions: Suppressions,
    private readonly artifact?: { path: string; root: string },
  ) {
    this.applying = [...suppressions.ignore.entries()].filter(
      ([, ignore]) => !ignore.isExpired && (!ignore.artifact || matcherFor(ignore.artifact)(artifact?.path ?? '')),
    );
  }

  /** How many faults of a rule the baseline may take away. */
  get baselineRoom(): number {
    const { baseline } = this.suppressions;
    return baseline === 'all' ? MAX_RECORDED_PER_RULE : baseline.size;
  }

  isIgnored(fault: Fault): boolean {
    if (!canBeSuppressed(fault)) return false;
    const matching = this.applying.filter(
      ([, { rule, entry }]) =>
        (namesRule(rule, fault.rule.id) || rule === fault.rule.partOf) && (!entry || this.namesEntry(entry, fault)),
    );
    for (const [position] of matching) this.usedIgnores.add(position);
    return matching.length > 0;
  }

  isBaselined({ fault, finding }: PendingFinding): boolean {
    const { baseline } = this.suppressions;
    if (!this.artifact || !canBeSuppressed(fault)) return false;
    return baseline === 'all' || baseline.has(finding.fingerprint);
  }

  /** A pattern may count from the top of the archive or from the package's root, and may name an enclosing archive. */
  private namesEntry(patterns: readonly string[], fault: Fault): boolean {
    const names = [fullEntryName(fault), fault.within?.[0]].filter((name) => name !== undefined);
    const root = this.artifact?.root ?? '';
    return names.some((name) => [name, normalise(name), relativeTo(root, name)].some(matcherFor(patterns)));
  }
}
