import type { Finding, Identity } from '../model/report.js';
import type { Verdict } from '../model/taxonomy.js';
import { redact } from '../model/text.js';
import { filesOf } from '../rules/tree.js';
import type { PolicyOptions } from './check.js';
import { type Input, withChecked } from './single.js';

export interface Inspection {
  path: string;
  profile: string;
  container?: string;
  size: number;
  sha256: string;
  entries: number;
  files: number;
  unpacked_size: number;
  identity?: Identity;
  /** What the format declares; its docs page lists the fields. */
  details: Record<string, unknown>;
  verdict: Verdict;
  /** False when the package has an error; `error` is then the first one. */
  ok: boolean;
  error: string;
  findings: Finding[];
}

/** What a package declares, without unpacking it. */
export function inspect(input: Input, options: PolicyOptions = {}): Promise<Inspection> {
  return withChecked(input, options, {}, ({ examination: { pkg, description }, outcome: { report } }) => {
    const { path, profile, size, sha256, entries, unpacked_size, identity, verdict, findings } = report;
    const details = JSON.parse(
      JSON.stringify(description.details ?? {}, (_, value: unknown) =>
        typeof value === 'string' ? redact(value) : typeof value === 'bigint' ? String(value) : value,
      ),
    );
    const error = findings.find(({ severity }) => severity === 'error');
    return {
      path,
      profile,
      container: pkg.reading.envelope.container,
      size,
      sha256,
      entries,
      files: filesOf(pkg.entries).length,
      unpacked_size,
      identity,
      details,
      verdict,
      ok: !error,
      error: error ? `${error.class}: ${error.message}` : '',
      findings,
    };
  });
}
