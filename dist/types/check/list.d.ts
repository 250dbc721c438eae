import type { EntryType } from '../archive/entry.js';
import type { Finding } from '../model/report.js';
import { type Input } from './single.js';
export interface ListOptions {
    cwd?: string;
    /** Also return each file's content, up to 1 GiB in all. */
    content?: boolean;
    signal?: AbortSignal;
}
export interface ListedEntry {
    /** The name as stored. */
    path: string;
    type: EntryType;
    size: number;
    mode: number;
    /** Of a file whose content could be read. */
    sha256?: string;
    /** Of a link. */
    target?: string;
    content?: Uint8Array;
}
export interface Listing {
    entries: ListedEntry[];
    /** Faults of the container itself. With an error among them, the entries may be incomplete or ambiguous. */
    findings: Finding[];
}
export declare const MAX_BYTES_IN_MEMORY: number;
/** Every entry of an archive, in archive order. */
export declare function list(input: Input, options?: ListOptions): Promise<Listing>;
