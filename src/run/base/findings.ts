import type { PendingFinding } from '../../engine/findings.js';
import { fingerprintsOf } from '../../engine/fingerprints.js';
import type { ArtifactInventory } from '../../package/inventory.js';

/** Findings as an inventory has them: the same whatever the artifact's file is called. */
export function recordFindings(
  findings: readonly PendingFinding[],
  version: string | undefined,
): ArtifactInventory['findings'] {
  const fingerprints = fingerprintsOf(findings, { key: '', version });
  return findings.map(({ finding: { rule, severity } }, index) => ({
    rule,
    severity,
    fingerprint: fingerprints[index] ?? '',
  }));
}
