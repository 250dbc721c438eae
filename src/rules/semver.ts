import type SemVer from 'semver/classes/semver.js';
import parse from 'semver/functions/parse.js';

export type { SemVer };

/** SemVer 2.0 to the letter: the library alone would also take `v1.2.3` and spaces around it. */
export function parseSemVer(text: unknown): SemVer | undefined {
  return (typeof text === 'string' && /^\d\S*$/.test(text) && parse(text)) || undefined;
}
