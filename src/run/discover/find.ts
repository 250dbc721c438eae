import { lstatSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UNSUPPORTED_PACKAGE } from '../../formats/archive/extensions.js';
import { hasKnownExtension } from '../../formats/index.js';
import { UsageError } from '../../system/errors.js';
import { displayPath, resolveUserPath } from '../../system/paths.js';
import { coverage, expandGlob } from './glob.js';
import { isScratchFolder, withoutScratchCopies } from './scratch.js';
import type { Walk } from './walk.js';
import { isSkippedBySearch, walk } from './walk.js';

export interface Found {
  /** Absolute paths. */
  files: Set<string>;
  /** Named paths that do not exist. */
  missing: string[];
  /** Folders and globs that hold no artifact. */
  unmatched: string[];
  /** Why folders could not be searched, by their absolute path. */
  unsearched: Map<string, string>;
  /** Packages that were met on the way, and are of no kind that can be read. */
  unsupported: Set<string>;
}

export type Warn = (message: string) => void;

export function warnOfUnsearched(cwd: string, { unsearched }: Found, warn: Warn): void {
  for (const [folder, cause] of unsearched) warn(`cannot search ${displayPath(cwd, folder)}: ${cause}`);
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    try {
      return lstatSync(path) && 'file';
    } catch {
      return undefined;
    }
  }
}

export function requireFile(cwd: string, path: string): string {
  const absolute = resolveUserPath(cwd, path);
  const kind = kindOf(absolute);
  if (kind !== 'file') throw new UsageError(`${path} ${kind ? 'is a folder; name an archive' : 'does not exist'}`);
  return absolute;
}

export function requireFolder(cwd: string, path: string): string {
  const absolute = resolveUserPath(cwd, path);
  const kind = kindOf(absolute);
  if (kind !== 'folder') throw new UsageError(`the folder ${path} ${kind ? 'is a file' : 'does not exist'}`);
  return absolute;
}

function searchFolder(start: string, takes: (name: string) => boolean, onUnsearched: Walk['onUnsearched']): string[] {
  const enters = (path: string, name: string): boolean =>
    !isSkippedBySearch(name, basename(dirname(path))) && !isScratchFolder(join(start, path));
  return withoutScratchCopies(walk(start, { enters, takes: (_path, name) => takes(name), onUnsearched }));
}

export function exclude({ files, unsearched, unsupported }: Found, isCovered: (path: string) => boolean): void {
  for (const set of [files, unsupported]) for (const file of set) if (isCovered(file)) set.delete(file);
  for (const folder of unsearched.keys()) if (isCovered(folder)) unsearched.delete(folder);
}

/** The files that paths, folders and globs name. A `!` pattern takes away from what precedes it. */
export function findFiles(
  cwd: string,
  patterns: readonly string[],
  isWanted: (name: string) => boolean = hasKnownExtension,
): Found {
  const found: Found = { files: new Set(), missing: [], unmatched: [], unsearched: new Map(), unsupported: new Set() };
  const isMet = (name: string): boolean => isWanted(name) || UNSUPPORTED_PACKAGE.test(name);
  const onUnsearched = (folder: string, cause: string): void => void found.unsearched.set(folder, cause);
  const isNegation = (pattern: string): boolean => pattern.startsWith('!') && !kindOf(resolveUserPath(cwd, pattern));
  const searched = patterns.every(isNegation) ? ['.', ...patterns] : patterns;

  for (const pattern of searched) {
    if (isNegation(pattern)) {
      exclude(found, coverage(cwd, pattern.slice(1)));
      continue;
    }
    // A file that exists is taken by its name, whatever glob characters that holds.
    const path = resolveUserPath(cwd, pattern);
    const kind = kindOf(path);
    if (!kind && !/[*?[{]/.test(pattern)) {
      found.missing.push(pattern);
      continue;
    }
    let files = [path];
    if (kind !== 'file') {
      const met = kind ? searchFolder(path, isMet, onUnsearched) : expandGlob(cwd, pattern, onUnsearched, isMet);
      // A glob that names an ending vouches for what it matches.
      const isNamed = !kind && !/[*/]$/.test(pattern);
      const isUnread = (file: string): boolean =>
        !isNamed && !isWanted(basename(file)) && UNSUPPORTED_PACKAGE.test(file);
      for (const file of met.filter(isUnread)) found.unsupported.add(file);
      files = met.filter((file) => !isUnread(file));
    }
    if (files.length === 0) found.unmatched.push(pattern);
    for (const file of files) found.files.add(file);
  }
  return found;
}
