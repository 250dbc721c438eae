import { resolve } from 'node:path';
import { BASELINE_VERSION } from '../config/baseline.js';
import type { PendingFinding } from '../engine/findings.js';
import type { Subject } from '../engine/fingerprints.js';

import type { Severity } from '../faults/taxonomy.js';
import { writeWhole } from '../system/write.js';
import { toJson } from '../text/escape.js';
import { versionlessEntry } from '../text/versionless.js';

/** Only the fingerprints and the severity are matched; the rest is for the people who review the file. */
export interface BaselineItem {
  artifact: string;
  rule: string;
  severity: Severity;
  entry?: string;
  field?: string;
  fingerprint: string;
  /** Goes by what the package declares, so it holds when the file is moved or renamed. */
  identity_fingerprint?: string;
}

export function baselineItems(findings: readonly PendingFinding[], { key, version }: Subject): BaselineItem[] {
  return findings.map(({ finding: { rule, severity, entry, field, fingerprint }, aliases }) => ({
    artifact: key,
    rule,
    severity,
    entry: entry && versionlessEntry(entry, version),
    field,
    fingerprint,
    identity_fingerprint: aliases?.byIdentity,
  }));
}

export function writeBaseline(cwd: string, path: string, findings: readonly BaselineItem[]): void {
  writeWhole(resolve(cwd, path), toJson({ version: BASELINE_VERSION, findings }), path);
}
