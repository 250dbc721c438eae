import type { Fault, FaultLog } from '../model/rule.js';
import type { Entry, Envelope } from './entry.js';
/** Receives an entry's content. A chunk is valid only during the call. */
export interface Sink {
    write(chunk: Buffer): void;
    end(): void;
}
/** What has been read so far. Byte counts are real output, not what headers claim. */
export interface Reading extends FaultLog {
    entries: Entry[];
    envelope: Envelope;
    fileBytes: number;
    largestFileBytes: number;
    /** The length of the tar stream, headers and padding included. */
    streamBytes: number;
    /** `stopped`: a cap ended the read. `broken`: the rest cannot be read. */
    outcome: 'whole' | 'stopped' | 'broken';
}
export type Extent = Pick<Reading, 'fileBytes' | 'largestFileBytes' | 'streamBytes'>;
export interface Visitor {
    /** Sees each entry in archive order, before its content. */
    meet?(entry: Entry): void;
    wants(entry: Entry): boolean;
    /** Called for wanted files only. */
    open(entry: Entry): Sink;
    /** Whether the read may go on at this extent, with the entries met so far. */
    allows(extent: Extent, entries: readonly Entry[]): boolean;
    /** Read a file that is no archive as a single entry. */
    bareName?: string;
    /** The archive was verified before: skip unwanted content where the container allows. */
    wantedOnly?: boolean;
    threads?: number;
    signal?: AbortSignal;
    onProgress?(fraction: number): void;
}
/** Ends a read whose remainder cannot be trusted or reached. */
export declare class Broken extends Error {
    readonly fault: Fault;
    constructor(fault: Fault);
}
export declare class Stopped extends Error {
}
