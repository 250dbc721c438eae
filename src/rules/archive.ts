import { checkCaseCollisions, checkDuplicates } from './collisions.js';
import { checkLinks } from './links.js';
import type { Package } from './package.js';
import { checkPaths } from './paths.js';
import { checkModes, checkSpecialFiles } from './types.js';

/** The path, link, type and collision rules of the `archive` profile, which most formats reuse. */
export function checkArchiveEntries(pkg: Package): void {
  const { entries } = pkg;
  checkPaths(pkg, entries);
  const byPath = checkDuplicates(pkg, entries);
  checkCaseCollisions(pkg, byPath);
  checkLinks(pkg, entries, byPath);
  checkSpecialFiles(pkg, entries);
  checkModes(pkg, entries);
}
