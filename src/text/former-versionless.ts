import { findDeclared } from './versionless.js';

const PRE_RELEASE =
  '(?:[-._]?(?:alpha|beta|rc|pre|preview|dev|post|snapshot|next|canary|nightly|[ab](?=\\d))(?![a-z])(?:[-._]?\\d+)*)*';
const BUILD = '(?:-\\d+-g[\\da-f]{7,})?(?:\\+[\\da-z]+(?:\\.(?=[a-z]?\\d)[\\da-z]+)*)?';
const FIRST_VERSION = new RegExp(`(?<![a-z\\d]|\\d\\.)v?\\d+(?:\\.\\d+)+${PRE_RELEASE}${BUILD}`, 'i');

/** How release 1.0.0 took the version out of a name. The baselines that it wrote depend on it, so it cannot change. */
export function formerVersionless(name: string, declared?: string): string {
  const found = findDeclared(name, declared);
  if (!found) return name.replace(FIRST_VERSION, '*');
  return `${name.slice(0, found.index)}*${name.slice(found.index + found.version.length)}`;
}
