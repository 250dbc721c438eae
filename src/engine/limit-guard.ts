import type { Extent } from '../archive/archive.js';
import { BLOCK } from '../archive/containers/tar/layout.js';
import type { Entry } from '../archive/entry.js';
import type { Visitor } from '../archive/visitor.js';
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
  /** The largest file within the parts. Once there are parts, it counts in place of the parts themselves. */
  private largestInParts: number | undefined;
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
    return this.allowsAll();
  }

  /** Tells whether one archive inside the artifact may be read on, and adds its progress to the budget. */
  watchNested(): Visitor['allows'] {
    let counted = noTotals();
    return ({ fileBytes, largestFileBytes, streamBytes }, entries) => {
      // A zip's entry counts like a tar's header. Otherwise the ratio would let a few kilobytes hold a million of them.
      const extent = { fileBytes, largestFileBytes, streamBytes: Math.max(streamBytes, BLOCK * entries.length) };
      this.nested.fileBytes += extent.fileBytes - counted.fileBytes;
      this.nested.streamBytes += extent.streamBytes - counted.streamBytes;
      this.nested.entries += entries.length - counted.entries;
      counted = addTotals(extent, entries.length, noTotals());
      return this.allowsAll();
    };
  }

  watchPart(): Visitor['allows'] {
    const allows = this.watchNested();
    this.largestInParts ??= 0;
    return (extent, entries) => {
      this.largestInParts = Math.max(this.largestInParts ?? 0, extent.largestFileBytes);
      return allows(extent, entries);
    };
  }

  private allowsAll(): boolean {
    if (!this.mustStop()) return true;
    // The entries so far may point to a profile with higher caps.
    this.limits = this.limitsFor(this.entries);
    this.safety = safetyLimits(this.limits);
    return !this.mustStop();
  }

  private mustStop(): boolean {
    const { limits, safety, packedSize } = this;
    const totals = addTotals(this.extent, this.entries.length, this.nested);
    totals.largestFileBytes = this.largestInParts ?? totals.largestFileBytes;
    const hasTooMany = ({ caps }: Limits): boolean => isOver(totals.entries, caps.max_entries);
    if (this.stopsAtCap) {
      // Limits that count only some entries cannot be tested by the count of all.
      return breaksSizeLimits(limits, packedSize, totals) || hasTooMany(limits.counts ? safety : limits);
    }
    const breaks = (which: Limits): boolean => breaksSizeLimits(which, packedSize, totals) || hasTooMany(which);
    return breaks(safety) && breaks(limits);
  }
}
