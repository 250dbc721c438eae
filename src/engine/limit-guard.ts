import type { Extent } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { ARCHIVE_CAPS, type CapName } from '../package/caps.js';
import {
  addTotals,
  breaksSizeLimits,
  isOver,
  type Limits,
  noTotals,
  RATIO_FLOOR,
  type Totals,
} from '../package/limits.js';

/**
 * Past a cap the read goes on, to report every fault and the largest entries, for as long as that is safe:
 * until the archive also breaks these limits, which are no lower than the defaults of `archive`.
 */
function safetyLimits({ caps }: Limits): Limits {
  const raised = Object.entries(ARCHIVE_CAPS).map(([name, floor]) => [
    name,
    Math.max(floor, Number(caps[name as CapName] ?? 0)),
  ]);
  return { caps: Object.fromEntries(raised), ratioFloor: RATIO_FLOOR };
}

/** Decides when a cap ends the read of an artifact. It holds the one budget that all archives inside it share. */
export class LimitGuard {
  readonly nested: Totals = noTotals();
  private extent: Extent = noTotals();
  private entries: readonly Entry[] = [];
  private limits: Limits;
  private safety: Limits;

  constructor(
    private readonly packedSize: number,
    /** The limits of the profile that these entries suggest. */
    private readonly limitsFor: (entries: readonly Entry[]) => Limits,
    /** End the read at the first broken cap, for an operation that stores what it reads. */
    private readonly stopsAtCap: boolean,
  ) {
    this.limits = limitsFor([]);
    this.safety = safetyLimits(this.limits);
  }

  /** Whether the artifact itself may be read on. */
  allows(extent: Extent, entries: readonly Entry[]): boolean {
    this.extent = extent;
    this.entries = entries;
    return this.allowsNested();
  }

  /** Whether an archive inside it may be read on, once its progress has been added to `nested`. */
  allowsNested(): boolean {
    if (!this.mustStop()) return true;
    // The entries so far may point to a profile with higher caps.
    this.limits = this.limitsFor(this.entries);
    this.safety = safetyLimits(this.limits);
    return !this.mustStop();
  }

  private mustStop(): boolean {
    const { limits, safety, packedSize } = this;
    const totals = addTotals(this.extent, this.entries.length, this.nested);
    const hasTooMany = ({ caps }: Limits): boolean => isOver(totals.entries, caps.max_entries);
    if (this.stopsAtCap) {
      // Limits that count only some entries cannot be tested by the count of all.
      return breaksSizeLimits(limits, packedSize, totals) || hasTooMany(limits.counts ? safety : limits);
    }
    const breaks = (which: Limits): boolean => breaksSizeLimits(which, packedSize, totals) || hasTooMany(which);
    return breaks(safety) && breaks(limits);
  }
}
