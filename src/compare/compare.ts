import type { Entry } from '../archive/entry.js';
import type { ChangedField } from '../model/difference.js';
import { compareBytes } from '../model/text.js';
import { formatMode, formatSize, formatTime } from '../model/units.js';
import { versionlessEntry } from '../model/versionless.js';
import { sortName } from '../rules/reproducible.js';
import { normalise } from '../rules/tree.js';

/** One side of a comparison. */
export interface Snapshot {
  entries: readonly Entry[];
  hashOf(entry: Entry): string | undefined;
  version?: string;
  /** It is no archive but a single file, whose name says nothing. */
  isBare: boolean;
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
export function compareEntries(before: Snapshot, after: Snapshot): Comparison {
  const [firstBefore, firstAfter] = [before.entries[0], after.entries[0]];
  if (before.isBare && after.isBare && firstBefore && firstAfter) {
    const fields: ChangedField[] = before.hashOf(firstBefore) === after.hashOf(firstAfter) ? [] : ['content'];
    return { added: [], removed: [], pairs: [{ before: firstBefore, after: firstAfter, fields }] };
  }
  const partners = new Map<Entry, Entry>();
  const unpaired = new Set(before.entries);
  const keys = [
    (entry: Entry) => normalise(entry.path),
    (entry: Entry, version?: string) => versionlessEntry(sortName(entry), version),
  ];
  for (const keyOf of keys) {
    const available = new Map([...unpaired].reverse().map((entry) => [keyOf(entry, before.version), entry]));
    for (const entry of after.entries) {
      const partner = partners.has(entry) ? undefined : available.get(keyOf(entry, after.version));
      if (partner && unpaired.delete(partner)) partners.set(entry, partner);
    }
  }
  const byPath = (a: Entry, b: Entry): number => compareBytes(a.path, b.path);
  const pairs = after.entries.flatMap((entry) => {
    const partner = partners.get(entry);
    return partner
      ? [
          {
            before: partner,
            after: entry,
            fields: changedFields(partner, entry, before.hashOf(partner) === after.hashOf(entry)),
          },
        ]
      : [];
  });
  return {
    added: after.entries.filter((entry) => !partners.has(entry)).sort(byPath),
    removed: [...unpaired].sort(byPath),
    pairs,
  };
}
