import type { Extent } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import { KiB, MiB } from '../text/units.js';
import type { Caps } from './caps.js';

/** The caps that hold for one artifact, and how they count. */
export interface Limits {
  caps: Caps;
  /** The unpacked size past which `max_ratio` counts. */
  ratioFloor: number;
  /** Which entries `max_entries` counts, when not all. */
  counts?: (entry: Entry) => boolean;
}

/** What an artifact has unpacked to, with the archives inside it. */
export interface Totals extends Extent {
  entries: number;
}

/** Small files compress well without harm, so a default ratio counts only past this unpacked size. */
export const RATIO_FLOOR: number = 64 * MiB;
/** What a tar stream may hold besides its files before the excess counts as content. */
const OVERHEAD = { fixed: 64 * MiB, perEntry: 8 * KiB };

export function withCaps(limits: Limits, overrides: Caps): Limits {
  // A ratio below the profile's own is a deliberate choice, and holds for an archive of any size.
  const isTightened = (overrides.max_ratio ?? Infinity) < (limits.caps.max_ratio ?? Infinity);
  return { ...limits, caps: { ...limits.caps, ...overrides }, ratioFloor: isTightened ? 0 : limits.ratioFloor };
}

export function noTotals(): Totals {
  return { fileBytes: 0, largestFileBytes: 0, streamBytes: 0, entries: 0 };
}

export function addTotals(extent: Extent, entries: number, nested: Totals): Totals {
  return {
    fileBytes: extent.fileBytes + nested.fileBytes,
    largestFileBytes: extent.largestFileBytes,
    streamBytes: extent.streamBytes + nested.streamBytes,
    entries: entries + nested.entries,
  };
}

export function isOver(value: number, cap: number | undefined): cap is number {
  return cap !== undefined && value > cap;
}

/** What `max_total_bytes` counts. */
export function totalBytesOf({ fileBytes, streamBytes, entries }: Totals): number {
  return Math.max(fileBytes, streamBytes - OVERHEAD.fixed - entries * OVERHEAD.perEntry);
}

/** What `max_ratio` counts. */
export function unpackedBytesOf({ fileBytes, streamBytes }: Extent): number {
  return Math.max(fileBytes, streamBytes);
}

export function breaksRatio({ caps, ratioFloor }: Limits, packedSize: number, extent: Extent): boolean {
  const unpacked = unpackedBytesOf(extent);
  return unpacked > ratioFloor && isOver(unpacked / packedSize, caps.max_ratio);
}

export function breaksSizeLimits(limits: Limits, packedSize: number, totals: Totals): boolean {
  const { caps } = limits;
  return (
    isOver(packedSize, caps.max_archive_bytes) ||
    isOver(totals.largestFileBytes, caps.max_entry_bytes) ||
    isOver(totalBytesOf(totals), caps.max_total_bytes) ||
    breaksRatio(limits, packedSize, totals)
  );
}
