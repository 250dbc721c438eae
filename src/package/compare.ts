import type { Entry } from '../archive/entry.js';
import type { ChangedField } from '../report/difference.js';
import { formatMode, formatSize, formatTime } from '../text/units.js';
import { versionlessEntry } from '../text/versionless.js';
import { compareBytes } from '../util/strings.js';
import type { Description } from './description.js';
import { SHA256 } from './facts.js';
import { isBareFile, type Package } from './package.js';
import { normalise, sortName } from './paths.js';

/** One side of a comparison. */
export interface Side {
  pkg: Package;
  description: Description;
}

export interface Pair {
  before: Entry;
  after: Entry;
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

/** Pairs entries by path, and those left over by their path without the version in its first folder. */
function findPartners(before: Side, after: Side): Map<Entry, Entry> {
  const partners = new Map<Entry, Entry>();
  const unpaired = new Set(before.pkg.entries);
  const keys = [
    (entry: Entry) => normalise(entry.path),
    (entry: Entry, { description }: Side) => versionlessEntry(sortName(entry), description.identity?.version),
  ];
  for (const keyOf of keys) {
    const available = new Map([...unpaired].reverse().map((entry) => [keyOf(entry, before), entry]));
    for (const entry of after.pkg.entries) {
      const partner = partners.has(entry) ? undefined : available.get(keyOf(entry, after));
      if (!partner || !unpaired.has(partner)) continue;
      unpaired.delete(partner);
      partners.set(entry, partner);
    }
  }
  return partners;
}

/** Both sides must have been read with the fact SHA256. */
export function compareEntries(before: Side, after: Side): Comparison {
  const hashOf = ({ pkg }: Side, entry: Entry): string | undefined =>
    entry.type === 'file' ? pkg.tree.fact(SHA256, entry) : undefined;
  const isSameContent = (old: Entry, current: Entry): boolean => hashOf(before, old) === hashOf(after, current);
  const [firstBefore, firstAfter] = [before.pkg.entries[0], after.pkg.entries[0]];
  // The single entry of a bare file has the file's own name, which says nothing.
  if (isBareFile(before.pkg) && isBareFile(after.pkg) && firstBefore && firstAfter) {
    const fields: ChangedField[] = isSameContent(firstBefore, firstAfter) ? [] : ['content'];
    return { added: [], removed: [], pairs: [{ before: firstBefore, after: firstAfter, fields }] };
  }

  const partners = findPartners(before, after);
  const paired = new Set(partners.values());
  const pairs: Pair[] = [];
  for (const entry of after.pkg.entries) {
    const partner = partners.get(entry);
    if (partner)
      pairs.push({
        before: partner,
        after: entry,
        fields: changedFields(partner, entry, isSameContent(partner, entry)),
      });
  }
  const byPath = (a: Entry, b: Entry): number => compareBytes(a.path, b.path);
  return {
    added: after.pkg.entries.filter((entry) => !partners.has(entry)).sort(byPath),
    removed: before.pkg.entries.filter((entry) => !paired.has(entry)).sort(byPath),
    pairs,
  };
}
