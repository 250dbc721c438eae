import type { EntryType } from '../archive/entry.js';
import { versionlessEntry } from '../text/versionless.js';
import { groupBy } from '../util/collections.js';
import { compareBytes } from '../util/strings.js';
import { baseName, normalise, sortName } from './paths.js';

// Which earlier file each file of a package stands for. The base and `diff` both go by this.

/** An entry of an archive, or the record of one. */
export interface Listed {
  path: string;
  type: EntryType;
  size: number;
}

export interface FileList<File extends Listed> {
  files: readonly File[];
  /** The version that the package declares. */
  version?: string;
  hashOf(file: File): string | undefined;
}

export interface FilePair<File extends Listed> {
  before: File;
  after: File;
  /** Its path differs by more than the version in the first folder. */
  isRenamed: boolean;
}

export interface Pairing<File extends Listed> {
  added: File[];
  removed: File[];
  /** In the order of the later side. */
  pairs: FilePair<File>[];
}

/** Rollup, Vite and esbuild write eight letters and digits. A word has neither a digit nor two capitals. */
const BUNDLER_HASH = /(?<=[-.])(?=[\w-]{0,7}\d|(?:[a-z_-]{0,6}[A-Z]){2}|[\w-]{0,7}_)[\w-]{8}(?=\.[a-z][^/]{0,20}$)/;
const HEX_HASH = /(?<![A-Za-z\d])(?=[a-f]{0,63}\d)[\da-f]{6,64}(?![A-Za-z\d])/g;
const VERSION_NUMBERS = /\d{1,9}(?:\.\d{1,9}){1,5}/g;

/** Two files of one name in different folders are the same only if their sizes are this close. */
const SIMILAR_SIZE = 0.8;
/** Up to this many combinations, each is tried. */
const MAX_COMBINATIONS = 10_000;

/** `chunks/index.D3XRDfWc.js` → `chunks/index.*.js` */
export function withoutHashes(path: string): string {
  return path.replace(HEX_HASH, '*').replace(BUNDLER_HASH, '*').replace(VERSION_NUMBERS, '*');
}

function inOrder<File>(olds: readonly File[], news: readonly File[]): [File, File][] {
  return olds.slice(0, news.length).map((old, index) => [old, news[index] as File]);
}

/** The combinations of some files, the closest in size first. */
function byCloseness<File extends Listed>(olds: readonly File[], news: readonly File[]): [File, File][] {
  const largestFirst = (a: File, b: File): number => b.size - a.size;
  if (olds.length * news.length > MAX_COMBINATIONS)
    return inOrder(olds.toSorted(largestFirst), news.toSorted(largestFirst));
  const distance = ([old, current]: [File, File]): number => Math.abs(old.size - current.size);
  return olds
    .flatMap((old) => news.map((current): [File, File] => [old, current]))
    .sort((a, b) => distance(a) - distance(b));
}

function ifAloneAndSimilar<File extends Listed>(olds: readonly File[], news: readonly File[]): [File, File][] {
  if (olds.length + news.length > 2) return [];
  return inOrder(olds, news).filter(([a, b]) => Math.min(a.size, b.size) > SIMILAR_SIZE * Math.max(a.size, b.size));
}

/** Files that share a key may be partners. Each step takes what the steps before it have left. */
interface Step {
  keyOf<File extends Listed>(file: File, list: FileList<File>): string | undefined;
  choose<File extends Listed>(olds: readonly File[], news: readonly File[]): [File, File][];
  renames: boolean;
}

function steadyPath<File extends Listed>(file: File, { version }: FileList<File>): string {
  return versionlessEntry(sortName(file), version);
}

/** All empty files have the same content, which says nothing. */
function contentOf<File extends Listed>(file: File, list: FileList<File>): string | undefined {
  return file.type === 'file' && file.size > 0 ? list.hashOf(file) : undefined;
}

const STEPS: Step[] = [
  { keyOf: ({ path }) => normalise(path), choose: inOrder, renames: false },
  { keyOf: steadyPath, choose: inOrder, renames: false },
  { keyOf: contentOf, choose: inOrder, renames: true },
  {
    keyOf: (file, list) => (file.type === 'directory' ? undefined : withoutHashes(steadyPath(file, list))),
    choose: byCloseness,
    renames: true,
  },
  {
    keyOf: ({ type, path }) => (type === 'file' ? baseName(path) : undefined),
    choose: ifAloneAndSimilar,
    renames: true,
  },
];

export function pairFiles<File extends Listed>(before: FileList<File>, after: FileList<File>): Pairing<File> {
  const [removed, added] = [new Set(before.files), new Set(after.files)];
  const pairs = new Map<File, FilePair<File>>();
  for (const { keyOf, choose, renames } of STEPS) {
    const earlier = groupBy(removed, (file) => keyOf(file, before) ?? '');
    if (renames) earlier.delete('');
    for (const [key, news] of groupBy(added, (file) => keyOf(file, after) ?? '')) {
      for (const [old, current] of choose(earlier.get(key) ?? [], news)) {
        if (!removed.has(old) || !added.has(current)) continue;
        removed.delete(old);
        added.delete(current);
        pairs.set(current, { before: old, after: current, isRenamed: renames });
      }
    }
  }
  const byPath = (a: File, b: File): number => compareBytes(a.path, b.path);
  return {
    added: [...added].sort(byPath),
    removed: [...removed].sort(byPath),
    pairs: after.files.flatMap((file) => pairs.get(file) ?? []),
  };
}
