import type { Entry } from '../archive/entry.js';
import { declareRules, error, type FaultLog, warning } from '../model/rule.js';
import { isAscii, quote } from '../model/text.js';
import { normalise } from './tree.js';

const { rules, flag } = declareRules({
  'archive/duplicate-path': error(
    'invalid_archive',
    'Two entries have the same path, as `tar -r` can write.',
    'Add each file once: readers differ on which copy wins.',
  ),
  'archive/file-as-parent': error(
    'invalid_archive',
    'One path is both a file and the parent of another entry.',
    'Rename one of the two.',
  ),
  'archive/case-collision': warning(
    'invalid_archive',
    'Two paths differ only in letter case or Unicode form.',
    'Rename one: they are the same file on Windows and macOS.',
  ),
  'link/entry-below-symlink': error(
    'path_traversal',
    'An entry lies below a symbolic link, and is written wherever that points.',
    'Store the file under its real path.',
  ),
});

export { rules };

const SLASH = 0x2f;
const MAY_FOLD = /[A-Z\u0080-\uffff]/;

/** Calls `found` for each path that lies below one that is no directory. Sorting keeps this linear in the depth of paths. */
function findBadParents(byPath: ReadonlyMap<string, Entry>, found: (entry: Entry, parent: Entry) => void): void {
  const prefixes: string[] = [];
  for (const path of [...byPath.keys()].sort()) {
    while (prefixes.length > 0 && !path.startsWith(prefixes.at(-1) as string)) prefixes.pop();
    const entry = byPath.get(path) as Entry;
    const parent =
      prefixes.length > 0 ? prefixes.find((prefix) => path.charCodeAt(prefix.length) === SLASH) : undefined;
    if (parent !== undefined) found(entry, byPath.get(parent) as Entry);
    if (entry.type !== 'directory') prefixes.push(path);
  }
}

/** Flags repeated paths and files used as parents, and gives the entries by their normal path. */
export function checkDuplicates(
  log: FaultLog,
  entries: readonly Entry[],
  directoriesCount: boolean = false,
): Map<string, Entry> {
  const byPath = new Map<string, Entry>();
  for (const entry of entries) {
    const path = normalise(entry.path);
    const earlier = byPath.get(path);
    if (!earlier || earlier.type === 'directory') byPath.set(path, entry);
    if (!earlier || (!directoriesCount && earlier.type === 'directory' && entry.type === 'directory')) continue;
    const spelling = earlier.path === entry.path ? '' : `, spelt ${quote(earlier.path)}`;
    flag(log, 'archive/duplicate-path', `An earlier ${earlier.type} has the same path${spelling}.`, {
      entry: entry.path,
    });
  }
  findBadParents(byPath, (entry, parent) => {
    if (parent.type === 'symlink')
      flag(log, 'link/entry-below-symlink', `The entry lies below the symbolic link ${quote(parent.path)}.`, {
        entry: entry.path,
      });
    else
      flag(log, 'archive/file-as-parent', `The entry lies below ${quote(parent.path)}, which is a ${parent.type}.`, {
        entry: entry.path,
      });
  });
  return byPath;
}

export function foldCase(path: string): string {
  return (isAscii(path) ? path : path.normalize('NFC').toUpperCase()).toLowerCase();
}

export function checkCaseCollisions(log: FaultLog, byPath: ReadonlyMap<string, Entry>): void {
  // Only a path that folding changes can collide, so the others need no second index.
  const changed = new Map<string, Entry>();
  let hasSymlink = false;
  for (const [path, entry] of byPath) {
    hasSymlink ||= entry.type === 'symlink';
    const folded = MAY_FOLD.test(path) ? foldCase(path) : path;
    if (folded === path) continue;
    const other = changed.get(folded) ?? byPath.get(folded);
    if (!other || other.type === 'directory') changed.set(folded, entry);
    if (!other) continue;
    const [earlier, later] = other.index < entry.index ? [other, entry] : [entry, other];
    flag(log, 'archive/case-collision', `The path differs from ${quote(earlier.path)} only in case or Unicode form.`, {
      entry: later.path,
    });
  }
  if (!hasSymlink || changed.size === 0) return;
  findBadParents(new Map([...[...byPath].filter(([path]) => foldCase(path) === path), ...changed]), (entry, parent) => {
    if (parent.type !== 'symlink' || normalise(entry.path).startsWith(normalise(parent.path))) return;
    flag(
      log,
      'archive/case-collision',
      `Where case is ignored, the entry lies below the symbolic link ${quote(parent.path)}.`,
      { entry: entry.path },
    );
  });
}
