import { groupBy, sumOf } from '../util/collections.js';
import { memoize } from '../util/memoize.js';
import { compareBytes } from '../util/strings.js';

// Files by folder, for the summary of an artifact, the card and the treemap.

interface HasPath {
  path: string;
}

/** `path` ends in a slash, unless it is the top. `items` are all that lie below it, at any depth. */
export interface Folder<Item extends HasPath> {
  path: string;
  items: Item[];
}

/** The deepest folder that holds all of some items. */
export function commonFolder(items: readonly HasPath[]): string {
  let shared = items[0]?.path ?? '';
  shared = shared.slice(0, shared.lastIndexOf('/') + 1);
  for (const { path } of items) {
    if (path.startsWith(shared)) continue;
    let length = 0;
    while (path[length] === shared[length]) length++;
    shared = length === 0 ? '' : shared.slice(0, shared.lastIndexOf('/', length - 1) + 1);
  }
  return shared;
}

/** What lies directly in a folder. A subfolder that holds nothing but another is one with it, as `a/b/`. */
export function openFolder<Item extends HasPath>({
  path,
  items,
}: Folder<Item>): { files: Item[]; folders: Folder<Item>[] } {
  const groups = groupBy(items, (item) => item.path.slice(path.length, item.path.indexOf('/', path.length) + 1));
  const files = groups.get('') ?? [];
  groups.delete('');
  return { files, folders: Array.from(groups.values(), (inside) => ({ path: commonFolder(inside), items: inside })) };
}

/** Splits items into at most `limit` folders, or else those at the top. The heaviest are split first. */
export function groupByFolder<Item extends HasPath>(
  items: Item[],
  limit: number,
  weigh: (item: Item) => number,
): Folder<Item>[] {
  const weightOf = memoize((folder: Folder<Item>) => sumOf(folder.items, weigh));
  const heaviestFirst = (a: Folder<Item>, b: Folder<Item>): number =>
    weightOf(b) - weightOf(a) || compareBytes(a.path, b.path);
  const settled: Folder<Item>[] = [];
  let open: Folder<Item>[] = [{ path: commonFolder(items), items }];
  for (let folder = open.shift(); folder; folder = open.shift()) {
    const { files, folders } = openFolder(folder);
    const others = settled.length + open.length;
    if (others > 0 && others + folders.length + Math.min(files.length, 1) > limit) {
      settled.push(folder);
      continue;
    }
    if (files.length > 0) settled.push({ path: folder.path, items: files });
    open = [...open, ...folders];
    if (settled.length + open.length > limit) break;
    open.sort(heaviestFirst);
  }
  return [...settled, ...open].sort(heaviestFirst);
}
