import type { Extent } from './archive.js';
import type { ByteStream } from './byte-stream.js';
import type { Entry } from './entry.js';
import type { Source } from './source.js';

/** Receives an entry's content. A chunk is valid only during the call. */
export interface Sink {
  write(chunk: Buffer): void;
  end(): void;
}

/** The caller's side of a read: what it wants of each entry, and how far the read may go. */
export interface Visitor {
  /** Sees each entry in archive order, before its content. */
  onEntry?(entry: Entry): void;
  wants(entry: Entry): boolean;
  /** Called for wanted files only. */
  open(entry: Entry): Sink;
  /** For sinks that work asynchronously: gives a promise while they have content that they have not yet taken in. */
  drain?(): Promise<void> | undefined;
  /** Whether the read may go on at this extent, with the entries met so far. */
  allows(extent: Extent, entries: readonly Entry[]): boolean;
  /** Sees all that comes out of the codec, where the archive as a whole is compressed. */
  onDecoded?(chunk: Buffer): void;
  /** Brings a stream into memory, for a container that needs slices. Without it, a stream cannot be one. */
  hold?(stream: ByteStream): Promise<Source>;
  fileName?: string;
  /** Also read what only debs and rpms use: ar, rpm and the old lzma. Otherwise those are no archives. */
  allowsSystemPackage?: boolean;
  /** Read a file that is no archive as a single entry of its own name. */
  allowsBareFile?: boolean;
  /** The archive was verified before: skip unwanted content where the container allows. */
  wantedOnly?: boolean;
  threads?: number;
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}
