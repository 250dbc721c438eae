export type EntryType = 'file' | 'directory' | 'symlink' | 'hardlink' | 'device' | 'fifo';
/** `file` is no archive at all: a bare file, read as its own single entry. */
export declare const CONTAINERS: readonly ["tar", "tar.gz", "tar.xz", "tar.zst", "tar.bz2", "zip", "file"];
export type Container = (typeof CONTAINERS)[number];
/** How an entry is stored, where some format cares. */
export declare const Trait: {
    readonly notUtf8: 1;
    readonly sparse: 2;
    readonly pax: 4;
    readonly gnuLongName: 8;
    /** A tar directory whose type says file, and whose name ends in a slash. */
    readonly typedAsFile: 16;
    readonly contiguous: 32;
    readonly descriptor: 64;
    /** The zip directory gives a size or offset only in a zip64 field. */
    readonly zip64: 128;
    readonly comment: 256;
    readonly repeatedExtra: 512;
    readonly encrypted: 1024;
};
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
export declare function blankEntry(index: number, path: string, size: number): Entry;
export declare function has(entry: Entry, trait: keyof typeof Trait): boolean;
/** Stored or deflated, and not encrypted: what every zip reader opens. */
export declare function isPlainZipEntry(entry: Entry): boolean;
export declare function isLink(entry: Entry): boolean;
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
    gzip?: GzipHeader & {
        members: number;
        crc?: number;
    };
    /** Bytes before the first zip entry. */
    prefix: number;
    /** Zeros after the compressed stream or the zip end record. */
    padding: number;
    signingBlock: boolean;
    /** The directory's place or count is given only in the zip64 end record. */
    zip64: boolean;
    zip64Extension: boolean;
}
