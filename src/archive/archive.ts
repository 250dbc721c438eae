import { FaultLog } from '../faults/fault-log.js';
import type { RpmHeader } from './containers/rpm/header.js';
import type { Entry } from './entry.js';

/**
 * A container's id, with its codec's suffix if it has one: `zip`, `tar`, `tar.gz`.
 * `file` is no archive at all: a bare file, read as its own single entry.
 */
export type ContainerName = string;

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
  container?: ContainerName;
  gzip?: GzipHeader & { members: number; crc?: number };
  rpm?: { signature: RpmHeader; header: RpmHeader };
  /** Bytes before the first zip entry. */
  prefix: number;
  /** Zeros after the compressed stream or the zip end record. */
  padding: number;
  signingBlock: boolean;
  /** Filler records lie between zip entries. */
  hasFiller: boolean;
  /** The directory's place or count is given only in the zip64 end record. */
  zip64: boolean;
  zip64Extension: boolean;
}

/** How much has come out of an archive. The counts are real output, not what headers claim. */
export interface Extent {
  fileBytes: number;
  largestFileBytes: number;
  /** The length of the tar stream, headers and padding included. */
  streamBytes: number;
}

/** What a read has found so far. */
export interface Archive extends Extent {
  entries: Entry[];
  envelope: Envelope;
  log: FaultLog;
  /** `stopped`: a cap ended the read. `corrupt`: the rest cannot be read. */
  outcome: 'whole' | 'stopped' | 'corrupt';
}

export function emptyArchive(): Archive {
  return {
    entries: [],
    envelope: { prefix: 0, padding: 0, signingBlock: false, hasFiller: false, zip64: false, zip64Extension: false },
    log: new FaultLog(),
    fileBytes: 0,
    largestFileBytes: 0,
    streamBytes: 0,
    outcome: 'whole',
  };
}

/** Whether the content of every entry was seen. */
export function isFullyRead({ outcome, log }: Archive): boolean {
  return outcome === 'whole' && !log.faults.some(({ rule }) => rule.kind === 'fixed');
}
