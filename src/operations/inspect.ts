import { filesOf } from '../archive/entry.js';
import type { Verdict } from '../faults/taxonomy.js';
import type { Finding, Identity } from '../report/report.js';
import type { PolicyOptions } from '../run/job.js';
import type { SingleCheck } from '../run/single.js';
import { type Input, withChecked } from '../run/single.js';
import { redact } from '../text/redact.js';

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

function showValue(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return redact(value);
  return typeof value === 'bigint' ? String(value) : value;
}

export function inspectionOf({ pkg, description, result, report: { verdict }, findings }: SingleCheck): Inspection {
  const { path, profile, size, sha256, entries, unpacked_size, identity } = result.report;
  const details = JSON.parse(JSON.stringify(description.details ?? {}, showValue));
  const error = findings.find(({ severity }) => severity === 'error');
  return {
    path,
    profile,
    container: pkg.archive.envelope.container,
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
}

/** What a package declares, without unpacking it. */
export function inspect(input: Input, options: PolicyOptions = {}): Promise<Inspection> {
  return withChecked(input, options, {}, inspectionOf);
}
