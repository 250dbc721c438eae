import { resolve } from 'node:path';
import { BASELINE_VERSION } from '../config/baseline.js';
import type { PendingFinding, Subject } from '../engine/findings.js';

import type { Severity } from '../faults/taxonomy.js';
import { writeWhole } from '../system/write.js';
import { toJson } from '../text/escape.js';
import { versionlessEntry } from '../text/versionless.js';

/** Only fingerprint and severity are matched; the rest is for the people who review the file. */
export interface BaselineItem {
  artifact: string;
  rule: string;
  severity: Severity;
  entry?: string;
  field?: string;
  fingerprint: string;
}

export function baselineItems(findings: readonly PendingFinding[], { key, version }: Subject): BaselineItem[] {
  return findings.map(({ finding: { rule, severity, entry, field, fingerprint } }) => ({
    artifact: key,
    rule,
    severity,
    entry: entry && versionlessEntry(entry, version),
    field,
    fingerprint,
  }));
}

export function writeBaseline(cwd: string, path: string, findings: readonly BaselineItem[]): void {
  writeWhole(resolve(cwd, path), toJson({ version: BASELINE_VERSION, findings }), path);
}
