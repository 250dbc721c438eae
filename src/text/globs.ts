import { picomatch } from '../util/libraries.js';

export type Matcher = (path: string) => boolean;

/** Takes the spellings of one path, and gives the pattern that includes it. */
export type PatternList = (spellings: readonly string[]) => string | undefined;

/** `!(a|b)` is a glob of its own. */
const EXCLUSION = /^!(?!\(|$)/;

/** The last pattern that matches decides, and one with `!` excludes. A list that starts with `!` starts from everything. */
export function patternList(written: readonly string[]): PatternList {
  const patterns = EXCLUSION.test(written[0] ?? '') ? ['**', ...written] : written;
  const tests = patterns.map((pattern) => ({ pattern, matches: globMatcher([pattern.replace(EXCLUSION, '')]) }));
  return (spellings) => {
    // A file may really be named with a leading "!".
    const literal = written.find((pattern) => EXCLUSION.test(pattern) && spellings.includes(pattern));
    const last = tests.findLast(({ matches }) => spellings.some(matches))?.pattern;
    return literal ?? (last === undefined || EXCLUSION.test(last) ? undefined : last);
  };
}

/** Whether a path with forward slashes matches any of the patterns, or equals one. Dot files are not special. */
export function globMatcher(patterns: readonly string[]): Matcher {
  const cleaned = patterns.map((pattern) => pattern.replace(/^(\.\/)+/, '').replace(/\/$/, '/**'));
  // The `s` flag: without it, a line break in a name would slip past `**`.
  const expressions = cleaned
    .filter(Boolean)
    .map((pattern) => picomatch().makeRe(pattern, { dot: true, nonegate: true, windows: false, flags: 's' }));
  return (path) => cleaned.includes(path) || expressions.some((expression) => expression.test(path));
}
