export type EntryType = 'file' | 'directory' | 'symlink' | 'hardlink' | 'device' | 'fifo';

/** Something unusual in how an entry is stored. Unpackers and registries differ in which of these they accept. */
export type EntryFeature =
  | 'notUtf8'
  | 'sparse'
  | 'pax'
  | 'gnuLongName'
  /** The first entry after a global pax header. */
  | 'afterGlobalPax'
  /** The start of the name is in the tar header's prefix field. */
  | 'prefix'
  /** A tar directory whose type says file, and whose name ends in a slash. */
  | 'typedAsFile'
  | 'contiguous'
  | 'descriptor'
  /** The zip directory gives a size or offset only in a zip64 field. */
  | 'zip64'
  | 'comment'
  | 'commentNotUtf8'
  | 'repeatedExtra'
  | 'encrypted';

export interface Entry {
  index: number;
  /** The name as stored. */
  path: string;
  /** The name's bytes, one character each, where `path` had to be decoded from a code page. */
  rawPath?: string;
  /** A second name for the entry, which some readers use. */
  alias?: string;
  type: EntryType;
  size: number;
  /** The permission bits. */
  mode: number;
  /** The container's whole mode field, which may hold file-type bits too. */
  storedMode: number;
  /** Seconds since 1970. */
  mtime: number;
  uid: number;
  gid: number;
  uname: string;
  gname: string;
  linkTarget: string;
  features: readonly EntryFeature[];
  /** The zip compression method; 0 in a tar. */
  method: number;
  /** The bytes that the entry takes in the zip, or in the tar before compression. */
  storedSize: number;
}

export const ZIP_METHOD = { stored: 0, deflate: 8 } as const;
/** Shared, since most entries have none. */
const NO_FEATURES: readonly EntryFeature[] = [];

export function blankEntry(index: number, path: string, size: number): Entry {
  return {
    index,
    path,
    type: 'file',
    size,
    mode: 0o644,
    storedMode: 0o644,
    mtime: 0,
    uid: 0,
    gid: 0,
    uname: '',
    gname: '',
    linkTarget: '',
    features: NO_FEATURES,
    method: ZIP_METHOD.stored,
    storedSize: size,
  };
}

export function hasFeature(entry: Entry, feature: EntryFeature): boolean {
  return entry.features.includes(feature);
}

export function addFeature(entry: Entry, feature: EntryFeature): void {
  entry.features = entry.features.concat(feature);
}

export function isStoredOrDeflated({ method }: Pick<Entry, 'method'>): boolean {
  return method === ZIP_METHOD.stored || method === ZIP_METHOD.deflate;
}

/** What every zip reader opens. */
export function isPlainZipEntry(entry: Entry): boolean {
  return isStoredOrDeflated(entry) && !hasFeature(entry, 'encrypted');
}

export function isLink(entry: Entry): boolean {
  return entry.type === 'symlink' || entry.type === 'hardlink';
}

export function filesOf(entries: readonly Entry[]): Entry[] {
  return entries.filter(({ type }) => type === 'file');
}
