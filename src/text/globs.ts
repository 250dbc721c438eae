import { picomatch } from '../util/libraries.js';

export type Matcher = (path: string) => boolean;

/** Whether a path with forward slashes matches any of the patterns, or equals one. Dot files are not special. */
export function globMatcher(patterns: readonly string[]): Matcher {
  const cleaned = patterns.map((pattern) => pattern.replace(/^(\.\/)+/, '').replace(/\/$/, '/**'));
  // The `s` flag: without it, a line break in a name would slip past `**`.
  const expressions = cleaned
    .filter(Boolean)
    .map((pattern) => picomatch().makeRe(pattern, { dot: true, nonegate: true, windows: false, flags: 's' }));
  return (path) => cleaned.includes(path) || expressions.some((expression) => expression.test(path));
}
