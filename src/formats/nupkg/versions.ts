const VERSION = /^(\d+(?:\.\d+){0,3})(-[\da-z-]+(?:\.[\da-z-]+)*)?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

/** NuGet's normal form: three numbers or a fourth that is not zero, no metadata, no letter case. */
export function normalVersion(text: string): string | undefined {
  const [, release, preRelease = ''] = VERSION.exec(text) ?? [];
  if (!release) return undefined;
  const [major, minor = 0, patch = 0, revision] = release.split('.').map(Number);
  return `${major}.${minor}.${patch}${revision ? `.${revision}` : ''}${preRelease.toLowerCase()}`;
}

function isAfter(lower: string, upper: string): boolean {
  const [from, to] = [lower, upper].map((version) => (VERSION.exec(version)?.[1] ?? '').split('.').map(Number));
  const differences = [0, 1, 2, 3].map((index) => (from?.[index] ?? 0) - (to?.[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

/** `1.0`, `[1.0]`, `[1.0,2.0)`, `(,2.0]`, or a floating `1.*`. */
export function isRange(text: string): boolean {
  const isBound = (bound: string): boolean => normalVersion(bound.replaceAll('*', '0')) !== undefined;
  const [, open, inner = '', close] = /^([[(])(.*)([\])])$/s.exec(text.trim()) ?? [];
  if (!open) return isBound(text.trim());
  const [lower = '', upper, extra] = inner.split(',').map((bound) => bound.trim());
  if (upper === undefined) return open === '[' && close === ']' && isBound(lower);
  const given = [lower, upper].filter((bound) => bound !== '');
  return extra === undefined && given.every(isBound) && !(given.length === 2 && isAfter(lower, upper));
}
