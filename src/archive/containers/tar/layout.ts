export const BLOCK = 512;

/** A field of a header: its offset in the block, and its length. */
export interface HeaderField {
  at: number;
  bytes: number;
}

export const TAR_FIELD = {
  name: { at: 0, bytes: 100 },
  mode: { at: 100, bytes: 8 },
  uid: { at: 108, bytes: 8 },
  gid: { at: 116, bytes: 8 },
  size: { at: 124, bytes: 12 },
  mtime: { at: 136, bytes: 12 },
  checksum: { at: 148, bytes: 8 },
  type: { at: 156, bytes: 1 },
  linkTarget: { at: 157, bytes: 100 },
  /** "ustar", and then a NUL in POSIX headers or a space in GNU ones. */
  magic: { at: 257, bytes: 6 },
  /** "00" in POSIX headers. */
  version: { at: 263, bytes: 2 },
  uname: { at: 265, bytes: 32 },
  gname: { at: 297, bytes: 32 },
  deviceMajor: { at: 329, bytes: 8 },
  deviceMinor: { at: 337, bytes: 8 },
  prefix: { at: 345, bytes: 155 },
  /** The tar program star shortens the prefix, and signs the block's end. */
  starPrefix: { at: 345, bytes: 131 },
  starMagic: { at: 508, bytes: 4 },
  gnuAccessTime: { at: 345, bytes: 12 },
  gnuRealSize: { at: 483, bytes: 12 },
} as const satisfies Record<string, HeaderField>;

/** Where a block holds the regions of a GNU sparse file, and the byte that says whether another block follows. */
export interface SparseLayout {
  at: number;
  regions: number;
  isExtendedAt: number;
}

export const SPARSE_IN_HEADER: SparseLayout = { at: 386, regions: 4, isExtendedAt: 482 };
export const SPARSE_IN_EXTENSION: SparseLayout = { at: 0, regions: 21, isExtendedAt: 504 };

export function padded(size: number): number {
  return Math.ceil(size / BLOCK) * BLOCK;
}
