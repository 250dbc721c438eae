import type { Entry } from '../archive/entry.js';
import type { ChangedField } from '../report/difference.js';
import { formatMode, formatSize, formatTime } from '../text/units.js';
import type { Description } from './description.js';
import { SHA256 } from './facts.js';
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

function listOfFiles({ pkg, description }: Side): FileList<Entry> {
  const hashOf = (entry: Entry): string | undefined =>
    entry.type === 'file' ? pkg.tree.fact(SHA256, entry) : undefined;
  return { files: pkg.entries, version: description.identity?.version, hashOf };
}

/** Both sides must have been read with the fact SHA256. */
export function compareEntries(before: Side, after: Side): Comparison {
  const [earlier, later] = [listOfFiles(before), listOfFiles(after)];
  const isSameContent = (old: Entry, current: Entry): boolean => earlier.hashOf(old) === later.hashOf(current);
  const [firstBefore, firstAfter] = [before.pkg.entries[0], after.pkg.entries[0]];
  // The single entry of a bare file has the file's own name, which says nothing.
  if (isBareFile(before.pkg) && isBareFile(after.pkg) && firstBefore && firstAfter) {
    const fields: ChangedField[] = isSameContent(firstBefore, firstAfter) ? [] : ['content'];
    return { added: [], removed: [], pairs: [{ before: firstBefore, after: firstAfter, isRenamed: false, fields }] };
  }

  const { added, removed, pairs } = pairFiles(earlier, later);
  const withFields = (pair: FilePair<Entry>): Pair => ({
    ...pair,
    fields: changedFields(pair.before, pair.after, isSameContent(pair.before, pair.after)),
  });
  return { added, removed, pairs: pairs.map(withFields) };
}
