import { resolve } from 'node:path';
import { SettingsFile } from '../documents/settings-file.js';
import type { PendingFinding, Subject } from '../engine/findings.js';
import { baselineKey } from '../engine/suppress.js';
import type { Severity } from '../faults/taxonomy.js';
import { writeWhole } from '../system/write.js';
import { toJson } from '../text/escape.js';
import { versionlessEntry } from '../text/versionless.js';
import { fieldsOf, textOf } from '../util/fields.js';

const BASELINE_VERSION = 1;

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

export async function readBaseline(cwd: string, path: string): Promise<Set<string>> {
  const file = await SettingsFile.read(cwd, path, 'json');
  file.requireVersion('version', BASELINE_VERSION);
  const { version, findings } = fieldsOf(file.value);
  if (version !== BASELINE_VERSION || !Array.isArray(findings))
    throw file.mistake([], 'this is not a packgate baseline; write one with --write-baseline');
  const keys = findings.map(fieldsOf).map(({ fingerprint, severity }, index) => {
    if (textOf(fingerprint) === '') throw file.mistake(['findings', index], 'the finding has no fingerprint');
    return baselineKey(textOf(fingerprint), textOf(severity) || undefined);
  });
  return new Set(keys);
}

export function writeBaseline(cwd: string, path: string, findings: readonly BaselineItem[]): void {
  writeWhole(resolve(cwd, path), toJson({ version: BASELINE_VERSION, findings }), path);
}
