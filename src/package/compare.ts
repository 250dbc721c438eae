import { isFullyRead } from '../archive/archive.js';
import type { Entry } from '../archive/entry.js';
import type { ChangedField } from '../report/difference.js';
import { formatMode, formatSize, formatTime } from '../text/units.js';
import type { Description } from './description.js';
import { SHA256 } from './facts.js';
import type { OpenedArchive } from './package.js';
import { isBareFile, type Package } from './package.js';
import type { FileList, FilePair } from './pair-files.js';
import { pairFiles } from './pair-files.js';
import { normalise } from './paths.js';

/** One side of a comparison. */
export interface Side {
  pkg: Package;
  description: Description;
}

export interface Pair extends FilePair<Entry> {
  fields: ChangedField[];
}

export interface Comparison {
  /** The entries of the earlier side, in their order. */
  earlier: readonly Entry[];
  added: Entry[];
  removed: Entry[];
  /** Every entry that both sides have, in the order of the later side. */
  pairs: Pair[];
}

function ownerOf({ uid, gid, uname, gname }: Entry): string {
  return `${uid}:${gid}${uname || gname ? ` (${uname}:${gname})` : ''}`;
}

function changedFields(before: Entry, after: Entry, isSameContent: boolean): ChangedField[] {
  const differs: Record<ChangedField, boolean> = {
    type: before.type !== after.type,
    content: before.type === 'file' && after.type === 'file' && !isSameContent,
    target: before.linkTarget !== after.linkTarget,
    mode: before.mode !== after.mode,
    mtime: before.mtime !== after.mtime,
    owner: ownerOf(before) !== ownerOf(after),
    path: normalise(before.path) !== normalise(after.path),
  };
  return (Object.keys(differs) as ChangedField[]).filter((field) => differs[field]);
}

const SHOWN: Record<ChangedField, (entry: Entry) => string> = {
  type: ({ type }) => type,
  content: ({ size }) => formatSize(size),
  target: ({ linkTarget }) => linkTarget,
  mode: ({ mode }) => formatMode(mode),
  mtime: ({ mtime }) => formatTime(mtime),
  owner: ownerOf,
  path: ({ path }) => path,
};

export function valuesOf({ before, after }: Pair, field: ChangedField): [string, string] {
  return [SHOWN[field](before), SHOWN[field](after)];
}

export function changesContent({ fields }: Pair): boolean {
  return fields.some((field) => field === 'type' || field === 'content' || field === 'target');
}

function listOfFiles(files: readonly Entry[], { tree }: OpenedArchive, version?: string): FileList<Entry> {
  return { files, version, hashOf: (entry) => (entry.type === 'file' ? tree.fact(SHA256, entry) : undefined) };
}

function compareLists(earlier: FileList<Entry>, later: FileList<Entry>): Comparison {
  const { added, removed, pairs } = pairFiles(earlier, later);
  const withFields = (pair: FilePair<Entry>): Pair => ({
    ...pair,
    fields: changedFields(pair.before, pair.after, earlier.hashOf(pair.before) === later.hashOf(pair.after)),
  });
  return { earlier: earlier.files, added, removed, pairs: pairs.map(withFields) };
}

/** Both sides must have been read with the fact SHA256. */
export function compareEntries(before: Side, after: Side): Comparison {
  const filesOfSide = ({ pkg, description }: Side): FileList<Entry> =>
    listOfFiles(
      pkg.assembly ? [...pkg.assembly.metadata, ...pkg.entries] : pkg.entries,
      pkg,
      description.identity?.version,
    );
  const [firstBefore, firstAfter] = [before.pkg.entries[0], after.pkg.entries[0]];
  // The single entry of a bare file has the file's own name, which says nothing.
  if (isBareFile(before.pkg) && isBareFile(after.pkg) && firstBefore && firstAfter) {
    const fields: ChangedField[] = before.pkg.sha256 === after.pkg.sha256 ? [] : ['content'];
    return {
      earlier: [firstBefore],
      added: [],
      removed: [],
      pairs: [{ before: firstBefore, after: firstAfter, isRenamed: false, fields }],
    };
  }
  return compareLists(filesOfSide(before), filesOfSide(after));
}

/** Two archives inside the packages, with the entries that lead to each. */
export interface NestedComparison extends Comparison {
  before: OpenedArchive;
  after: OpenedArchive;
}

/** Looks into each pair of nested archives that differ, at any depth. */
export function compareNested({ pairs }: Comparison, oldPackage: Package, newPackage: Package): NestedComparison[] {
  return pairs.flatMap((pair) => {
    const [before, after] = [oldPackage.nestedIn(pair.before), newPackage.nestedIn(pair.after)];
    if (
      !pair.fields.includes('content') ||
      !before ||
      !after ||
      !isFullyRead(before.archive) ||
      !isFullyRead(after.archive)
    )
      return [];
    const comparison = compareLists(listOfFiles(before.entries, before), listOfFiles(after.entries, after));
    return [{ ...comparison, before, after }, ...compareNested(comparison, oldPackage, newPackage)];
  });
}
