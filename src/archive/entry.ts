export type EntryType = 'file' | 'directory' | 'symlink' | 'hardlink' | 'device' | 'fifo';

/** `file` is no archive at all: a bare file, read as its own single entry. */
export type Container = 'tar' | 'tar.gz' | 'tar.xz' | 'tar.zst' | 'tar.bz2' | 'zip' | 'file';

/** How an entry is stored, where some format cares. */
export const Trait = {
  notUtf8: 1,
  sparse: 2,
  pax: 4,
  gnuLongName: 8,
  /** A tar directory whose type says file, and whose name ends in a slash. */
  typedAsFile: 16,
  contiguous: 32,
  descriptor: 64,
  /** The zip directory gives a size or offset only in a zip64 field. */
  zip64: 128,
  comment: 256,
  repeatedExtra: 512,
  encrypted: 1024,
} as const;

export interface Entry {
  index: number;
  /** The name as stored. */
  path: string;
  type: EntryType;
  size: number;
  mode: number;
  /** Seconds since 1970. */
  mtime: number;
  uid: number;
  gid: number;
  uname: string;
  gname: string;
  linkTarget: string;
  traits: number;
  /** The zip compression method; 0 in a tar. */
  method: number;
  /** The bytes that the entry takes in the zip, or in the tar before compression. */
  storedSize: number;
  /** A tar header's whole mode field, where it holds file-type bits too. */
  modeField?: number;
  /** A second name for the entry, which some zip readers use. */
  alias?: string;
  /** A zip name that is not UTF-8, with U+FFFD for its bad bytes. */
  lossyPath?: string;
}

export function blankEntry(index: number, path: string, size: number): Entry {
  return {
    index,
    path,
    type: 'file',
    size,
    mode: 0o644,
    mtime: 0,
    uid: 0,
    gid: 0,
    uname: '',
    gname: '',
    linkTarget: '',
    traits: 0,
    method: 0,
    storedSize: size,
  };
}

export function has(entry: Entry, trait: keyof typeof Trait): boolean {
  return (entry.traits & Trait[trait]) !== 0;
}

/** Stored or deflated, and not encrypted: what every zip reader opens. */
export function isPlainZipEntry(entry: Entry): boolean {
  return (entry.method === 0 || entry.method === 8) && !has(entry, 'encrypted');
}

export function isLink(entry: Entry): boolean {
  return entry.type === 'symlink' || entry.type === 'hardlink';
}

export interface GzipHeader {
  mtime: number;
  os: number;
  hasName: boolean;
  hasCommentOrExtra: boolean;
  /** The whole header, one character for each byte. */
  bytes: string;
}

/** What the container holds besides its entries. */
export interface Envelope {
  container?: Container;
  gzip?: GzipHeader & { members: number; crc?: number };
  /** Bytes before the first zip entry. */
  prefix: number;
  /** Zeros after the compressed stream or the zip end record. */
  padding: number;
  signingBlock: boolean;
  /** The directory's place or count is given only in the zip64 end record. */
  zip64: boolean;
  zip64Extension: boolean;
}
