import coerce from 'semver/functions/coerce.js';
import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';

/** Longer than any range that people write. */
const MAX_LENGTH = 200;

/** Helm's ranges are those of npm, with a few more spellings. False also for a range that only Helm can read. */
export function isOutsideRange(version: string, written: string): boolean {
  const range = written
    .replace(/!=\s*[^\s,|]+/g, '*')
    .replaceAll(',', ' ')
    .replace(/=([<>])/g, '$1=');
  const packed = coerce(version, { includePrerelease: true });
  // A range that has a pre-release part admits the pre-releases of every version.
  const options = { includePrerelease: /[\dxX*]-\w/.test(range), loose: true };
  if (!packed || range.length > MAX_LENGTH || validRange(range, options) === null) return false;
  return !satisfies(packed, range, options);
}
