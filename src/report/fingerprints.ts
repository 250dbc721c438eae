import { findingsOf, type PlacedFinding, type Report } from './report.js';

/** Two versions of one artifact share fingerprints; a number after each keeps tools from merging their findings. */
export function withUniqueFingerprints(report: Report): (PlacedFinding & { occurrence: number })[] {
  const seen = new Map<string, number>();
  return findingsOf(report).map((placed) => {
    const occurrence = (seen.get(placed.finding.fingerprint) ?? 0) + 1;
    seen.set(placed.finding.fingerprint, occurrence);
    return { ...placed, occurrence };
  });
}
