import { posix } from 'node:path';
import { baselineKey } from '../config/baseline.js';
import type { Ignore } from '../config/policy.js';
import type { Fault } from '../faults/fault.js';
import { namesRule } from '../faults/rule-info.js';
import type { Severity } from '../faults/taxonomy.js';
import { worstFirst } from '../faults/taxonomy.js';
import { normalise, relativeTo } from '../package/paths.js';
import { patternList } from '../text/globs.js';
import { formatPointer } from '../text/pointer.js';
import { memoize } from '../util/memoize.js';
import type { PendingFinding } from './findings.js';

export interface ActiveIgnore extends Ignore {
  isExpired: boolean;
  /** The working folder, as seen from where `artifact` counts. */
  subfolder?: string;
}

/** What sets findings aside. */
export interface Suppressions {
  ignore: ActiveIgnore[];
  /** What `baselineKey` gives for each recorded finding; `all` while a baseline is being written. */
  baseline: ReadonlySet<string> | 'all';
}

/** How many findings of one rule in one artifact a baseline can take. */
const MAX_RECORDED_PER_RULE = 100_000;

const matcherFor = memoize(patternList);

function namesArtifact({ artifact, subfolder = '.' }: ActiveIgnore, path: string): boolean {
  return !artifact || matcherFor(artifact)([posix.join(subfolder, path), posix.basename(path)]) !== undefined;
}

/** A field also stands for all that lies within it. */
function namesField(fields: readonly string[], { pointer = [] }: Fault): boolean {
  const own = formatPointer(pointer);
  return fields.some((field) => own === field || own.startsWith(`${field}.`) || own.startsWith(`${field}[`));
}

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
      ([, ignore]) => !ignore.isExpired && namesArtifact(ignore, artifact?.path ?? ''),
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
      ([, { rule, entry, field }]) =>
        (namesRule(rule, fault.rule.id) || rule === fault.rule.partOf) &&
        (!entry || this.namesEntry(entry, fault)) &&
        (!field || namesField(field, fault)),
    );
    for (const [position] of matching) this.usedIgnores.add(position);
    return matching.length > 0;
  }

  isBaselined({ fault, finding, aliases }: PendingFinding): boolean {
    const { baseline } = this.suppressions;
    if (!this.artifact || !canBeSuppressed(fault)) return false;
    if (baseline === 'all') return true;
    const fingerprints = [finding.fingerprint, aliases?.byIdentity, aliases?.asFormerly];
    const isRecorded = (severity: Severity): boolean =>
      fingerprints.some((fingerprint) => fingerprint !== undefined && baseline.has(baselineKey(fingerprint, severity)));
    // A recorded finding stays covered when it is lowered, but not when it is raised.
    return (['error', 'warning', 'note'] as const).some(
      (severity) => worstFirst({ severity }, finding) <= 0 && isRecorded(severity),
    );
  }

  /** A pattern may count from the top of the archive or from the package's root, and may name an enclosing archive. */
  private namesEntry(patterns: readonly string[], fault: Fault): boolean {
    const way = [...(fault.within ?? []), fault.entry].filter((name) => name !== undefined);
    const names = way.map((_, depth) => way.slice(0, depth + 1).join('!/'));
    const root = this.artifact?.root ?? '';
    const spellings = names.flatMap((name) => [name, normalise(name), relativeTo(root, name)]);
    return matcherFor(patterns)(spellings) !== undefined;
  }
}
