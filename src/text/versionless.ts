const PRE_RELEASE =
  '(?:[-._]?(?:alpha|beta|rc|pre|preview|dev|post|snapshot|next|canary|nightly|[ab](?=\\d))(?![a-z])(?:[-._]?\\d+)*)*';
const BUILD = '(?:-\\d+-g[\\da-f]{7,})?(?:\\+[\\da-z]+(?:\\.(?=[a-z]?\\d)[\\da-z]+)*)?';
const VERSION = new RegExp(`(?<![a-z\\d]|\\d\\.)v?\\d+(?:\\.\\d+)+${PRE_RELEASE}${BUILD}`, 'i');

/** `demo-1.2.0.tgz` → `demo-*.tgz`. The version that the package declares is looked for first. */
export function versionless(name: string, declared?: string): string {
  const escaped = declared && declared.length <= 256 ? declared.replace(/[^\w]/g, '\\$&') : undefined;
  const exact = escaped ? new RegExp(`(?<![A-Za-z\\d]|\\d\\.)v?${escaped}(?![A-Za-z\\d]|\\.\\d)`) : undefined;
  return name.replace(exact?.test(name) ? exact : VERSION, '*');
}

/** A normal entry path without the version in its first folder, as in `demo-1.2.0/` or `demo-1.2.0.dist-info/`. */
export function versionlessEntry(path: string, declared?: string): string {
  const end = path.indexOf('/');
  return end < 0 || end > 255 ? path : versionless(path.slice(0, end), declared) + path.slice(end);
}

/** All that looks like a version in a file's name, without a leading v. */
export function versionsIn(name: string): string[] {
  return (name.match(new RegExp(VERSION, 'gi')) ?? []).map((version) => version.replace(/^v/i, ''));
}
