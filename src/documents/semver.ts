import type SemVer from 'semver/classes/semver.js';
import { semverParser } from '../util/libraries.js';

const THREE_NUMBERS = /^(?:0|[1-9]\d{0,8})(?:\.(?:0|[1-9]\d{0,8})){2}$/;

/** SemVer 2.0 to the letter: the library alone would also take `v1.2.3` and spaces around it. */
export function parseSemVer(text: unknown): SemVer | undefined {
  if (typeof text !== 'string' || !/^\d\S*$/.test(text)) return undefined;
  return semverParser()(text) ?? undefined;
}

export function isSemVer(text: string): boolean {
  // Most versions are three numbers, which spares loading the library.
  return THREE_NUMBERS.test(text) || parseSemVer(text) !== undefined;
}
