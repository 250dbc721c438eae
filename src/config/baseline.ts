import { SettingsFile } from '../documents/settings-file.js';
import { fieldsOf, textOf, textsOf } from '../util/fields.js';

export const BASELINE_VERSION = 1;

/** A finding that was recorded without its severity is covered at any. */
export function baselineKey(fingerprint: string, severity: string | undefined): string {
  return severity === undefined || severity === 'error' ? fingerprint : `${fingerprint} ${severity}`;
}

export async function readBaseline(cwd: string, path: string): Promise<Set<string>> {
  const file = await SettingsFile.read(cwd, path, 'json');
  file.requireVersion('version', BASELINE_VERSION);
  const { version, findings } = fieldsOf(file.value);
  if (version !== BASELINE_VERSION || !Array.isArray(findings))
    throw file.mistake([], 'this is not a packgate baseline; write one with --write-baseline');

  const keys = findings.map(fieldsOf).flatMap(({ fingerprint, identity_fingerprint, severity }, index) => {
    if (textOf(fingerprint) === '') throw file.mistake(['findings', index], 'the finding has no fingerprint');
    return textsOf([fingerprint, identity_fingerprint]).map((text) => baselineKey(text, textOf(severity) || undefined));
  });
  return new Set(keys);
}
