import type { Entry } from '../archive/entry.js';
import { isAscii } from '../util/strings.js';

const NEEDS_WORK = /\\|\/\/|(?:^|\/)\.(?:\/|$)|^\/|\/$/;

const ABSOLUTE = /^(?:[\\/]|(?:\.[\\/]+)*[A-Za-z]:)/;
const PARENT_SEGMENT = /(?:^|[\\/])\.\.(?:[\\/]|$)/;

export function isAbsolute(path: string): boolean {
  return ABSOLUTE.test(path);
}

export function hasParentSegment(path: string): boolean {
  return PARENT_SEGMENT.test(path);
}

export function leavesRoot(path: string): boolean {
  return isAbsolute(path) || hasParentSegment(path);
}

/** The form in which Windows and macOS compare names. */
export function foldCase(path: string): string {
  return (isAscii(path) ? path : path.normalize('NFC').toUpperCase()).toLowerCase();
}

/** NFKC, under which some systems turn look-alike characters into plain slashes and dots. */
export function compatibilityForm(path: string): string {
  return isAscii(path) ? path : path.normalize('NFKC');
}

/** The name by which packers sort: directories end in a slash. */
export function sortName({ path, type }: Pick<Entry, 'path' | 'type'>): string {
  return normalise(path) + (type === 'directory' ? '/' : '');
}

export function segmentsOf(path: string): string[] {
  // Splitting at a string is several times faster than at a pattern, which counts for a path of a million segments.
  const parts = path.replaceAll('\\', '/').split('/');
  const isNormal = path !== '' && !NEEDS_WORK.test(path);
  return isNormal ? parts : parts.filter((segment) => segment !== '' && segment !== '.');
}

/** `tar -C folder .` and dpkg-deb start every name with `./`. Cutting that off spares nearly all of them a split. */
export function withoutLeadingDot(path: string): string {
  return path.startsWith('./') ? path.slice(2) : path;
}

/** The form in which paths are compared: `\` is a separator, and empty and `.` segments are dropped. */
export function normalise(path: string): string {
  const bare = withoutLeadingDot(path);
  return NEEDS_WORK.test(bare) ? segmentsOf(bare).join('/') : bare;
}

export function baseName(path: string): string {
  const normal = normalise(path);
  return normal.slice(normal.lastIndexOf('/') + 1);
}

/** The first segment of a path that has more; empty for a top-level name. */
export function firstFolder(path: string): string {
  const normal = normalise(path);
  return normal.slice(0, Math.max(0, normal.indexOf('/')));
}

export function withoutFirstFolder(path: string): string {
  return path.slice(path.indexOf('/') + 1);
}

/** Whether `path` is `<one folder>/<name>`. */
export function isInRootFolder(path: string, name: string): boolean {
  return path.endsWith(name) && normalise(path) === `${firstFolder(path)}/${name}`;
}

export function relativeTo(root: string, path: string): string {
  const normal = normalise(path);
  return normal.startsWith(root) ? normal.slice(root.length) : normal;
}

/** The normal form of a relative path with its `..` segments applied; undefined when they climb out. */
export function resolveInside(path: string): string | undefined {
  const resolved: string[] = [];
  for (const segment of segmentsOf(path)) {
    if (segment !== '..') resolved.push(segment);
    else if (resolved.pop() === undefined) return undefined;
  }
  return resolved.join('/');
}

/** A file name's extension, with its dot; `.tar.gz` and its like count as one. */
export function archiveExtensionOf(fileName: string): string {
  return /(?:\.tar)?\.[^./]+$/i.exec(fileName)?.[0] ?? '';
}

/** Entry names in OPC packages, and paths in URLs, are percent-encoded. A stray `%` stays as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
