import type { Entry } from '../archive/entry.js';
import { memoize } from '../util/memoize.js';
import { normalise } from './paths.js';

export interface Collision {
  entry: Entry;
  /** The entry that is in its way. */
  other: Entry;
}

export interface PathIndex {
  /** Every entry by its normal path. Of several, the first that is no directory. */
  byPath: Map<string, Entry>;
  /** The entries whose path an earlier one has. */
  repeats: Collision[];
}

export const indexPaths: (entries: readonly Entry[]) => PathIndex = memoize((entries) => {
  const index: PathIndex = { byPath: new Map(), repeats: [] };
  for (const entry of entries) {
    const path = normalise(entry.path);
    const other = index.byPath.get(path);
    if (other) index.repeats.push({ entry, other });
    if (!other || other.type === 'directory') index.byPath.set(path, entry);
  }
  return index;
});

/** Looking up each folder of a path takes time in the square of its depth. */
const MAX_QUICK_DEPTH = 24;

/** A quick test, which spares nearly every archive the sorting. Packers keep the files of a folder together. */
function mayHaveBadParents(byPath: ReadonlyMap<string, Entry>): boolean {
  let cleared = '';
  for (const path of byPath.keys()) {
    const length = path.lastIndexOf('/') + 1;
    if (length === cleared.length && path.startsWith(cleared)) continue;
    cleared = path.slice(0, length);
    let depth = 0;
    for (let end = cleared.indexOf('/'); end >= 0; end = cleared.indexOf('/', end + 1)) {
      if (++depth > MAX_QUICK_DEPTH) return true;
      if ((byPath.get(cleared.slice(0, end))?.type ?? 'directory') !== 'directory') return true;
    }
  }
  return false;
}

/** The entries that lie below one that is no directory. Sorting keeps this linear in the depth of paths. */
export const findBadParents: (byPath: ReadonlyMap<string, Entry>) => readonly Collision[] = memoize((byPath) => {
  if (!mayHaveBadParents(byPath)) return [];
  const found: Collision[] = [];
  // The paths of non-directories with which the current path starts, shortest first.
  const prefixes: string[] = [];
  for (const path of [...byPath.keys()].sort()) {
    while (prefixes.length > 0 && !path.startsWith(prefixes.at(-1) as string)) prefixes.pop();
    const entry = byPath.get(path) as Entry;
    const parent = prefixes.length > 0 ? prefixes.find((prefix) => path[prefix.length] === '/') : undefined;
    if (parent !== undefined) found.push({ entry, other: byPath.get(parent) as Entry });
    if (entry.type !== 'directory') prefixes.push(path);
  }
  return found;
});
