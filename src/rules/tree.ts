import type { Entry } from '../archive/entry.js';

const NEEDS_WORK = /\\|\/\/|(?:^|\/)\.(?:\/|$)|^\/|\/$/;

export function segmentsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
}

/** The form in which paths are compared: `\` is a separator, and empty and `.` segments are dropped. */
export function normalise(path: string): string {
  return NEEDS_WORK.test(path) ? segmentsOf(path).join('/') : path;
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

export function filesOf(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ type }) => type === 'file');
}

/** The files below a root folder, by their path from it. */
export class Tree {
  readonly files: Map<string, Entry> = new Map();
  private byLowerCase: Map<string, string> | undefined;

  constructor(
    entries: readonly Entry[],
    root: string = '',
    includes: (entry: Entry) => boolean = ({ type }) => type === 'file',
    decode: (name: string) => string = (name) => name,
  ) {
    for (const entry of entries) {
      const path = normalise(decode(entry.path));
      if (includes(entry) && path.startsWith(root)) this.files.set(path.slice(root.length), entry);
    }
  }

  get paths(): string[] {
    return [...this.files.keys()];
  }

  get(path: string): Entry | undefined {
    return this.files.get(normalise(path));
  }

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  some(pattern: RegExp): boolean {
    for (const path of this.files.keys()) if (pattern.test(path)) return true;
    return false;
  }

  /** A clause for a file that is absent, when one differs from it only in case. */
  caseNote(path: string): string {
    this.byLowerCase ??= new Map(this.paths.map((known) => [known.toLowerCase(), known]));
    const near = this.byLowerCase.get(normalise(path).toLowerCase());
    return near ? ` ("${near}" differs in case)` : '';
  }
}

/** Entry names in OPC packages, and paths in URLs, are percent-encoded. A stray `%` stays as it is. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
