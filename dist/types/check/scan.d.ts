import type { Entry } from '../archive/entry.js';
import type { Source } from '../archive/source.js';
import type { Reading, Visitor } from '../archive/visit.js';
import type { Probe } from '../rules/package.js';
import { Collector } from './collector.js';
import type { Needs } from './needs.js';
export interface ScanOptions extends Pick<Visitor, 'threads' | 'signal' | 'onProgress'> {
    fileName: string;
    /** Probes of the operation itself, besides those of the profile. */
    probes?: readonly Probe<unknown>[];
    /** End the read at the first broken cap, for an operation that stores what it reads. */
    stopsAtCap?: boolean;
}
export interface Scan {
    needs: Needs;
    reading: Reading;
    collector: Collector;
}
/** Reads an artifact once for all the profiles that it may have, and settles on one. */
export declare function scan(source: Source, candidates: readonly Needs[], options: ScanOptions): Promise<Scan>;
/** Runs one more probe over an artifact that has been scanned whole. */
export declare function revisit<Result>(source: Source, { reading }: Scan, probe: Probe<Result>, options: ScanOptions): Promise<Map<Entry, Result>>;
