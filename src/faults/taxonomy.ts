export const CLASSES = {
  invalid_archive: 'unreadable, corrupt or ambiguous container; duplicate names; devices and FIFOs',
  path_traversal: 'a name or link that can reach outside the root, or is disguised as one',
  schema_error: 'layout or manifest breaks the format; a declared file is missing',
  unsupported_version: 'a format version or feature that the profile does not know',
  size_limit_exceeded: 'a cap on size, count or ratio',
  integrity_error: 'a hash, size or signature does not match; an entry is unlisted or absent',
  not_reproducible: 'order, time, owner, mode or gzip header depends on the build machine',
  unwanted_content: 'credentials, version-control folders, caches, litter; what a policy denies',
} as const;

export type ErrorClass = keyof typeof CLASSES;
export type Severity = 'error' | 'warning' | 'note';
export type Level = Severity | 'off';
export type Verdict = 'pass' | 'warn' | 'fail';

export const FAIL_ON = ['error', 'warning', 'never'] as const;
export type FailOn = (typeof FAIL_ON)[number];

const RANK: Record<Severity, number> = { error: 0, warning: 1, note: 2 };

export function worstFirst(a: { severity: Severity }, b: { severity: Severity }): number {
  return RANK[a.severity] - RANK[b.severity];
}

export function verdictOf(findings: readonly { severity: Severity }[]): Verdict {
  if (findings.some(({ severity }) => severity === 'error')) return 'fail';
  return findings.some(({ severity }) => severity === 'warning') ? 'warn' : 'pass';
}

export function closesGate(verdict: Verdict, failOn: FailOn): boolean {
  return failOn !== 'never' && (verdict === 'fail' || (verdict === 'warn' && failOn === 'warning'));
}
