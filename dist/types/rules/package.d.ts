import type { Entry } from '../archive/entry.js';
import type { Reading, Sink } from '../archive/visit.js';
import type { Caps } from '../model/caps.js';
import type { FaultLog } from '../model/rule.js';
/** Asks for something about the content of some files, worked out while they stream past. */
export interface Probe<Result> {
    wants(entry: Entry): boolean;
    open(entry: Entry, done: (result: Result) => void): Sink;
    /** For a probe that keeps what it reads: the most bytes of files that it gets in one pass. */
    budget?: number;
}
/** Config that only some formats read. */
export interface FormatOptions {
    trustedKeys: string[];
}
/** The part of a package that reading a manifest needs. */
export type Files = Pick<Package, 'entries' | 'faults' | 'caps' | 'bytes' | 'result' | 'revisit'>;
/** An artifact that has been read, as rules see it. */
export interface Package extends FaultLog {
    fileName: string;
    size: number;
    sha256: string;
    entries: readonly Entry[];
    reading: Reading;
    caps: Caps;
    options: FormatOptions;
    /** The folder that holds the package's files, with its slash; empty when there is none. */
    root: string;
    /** The bytes of an entry that the profile keeps. Undefined when they could not be read, which is already a fault. */
    bytes(entry: Entry): Buffer | undefined;
    /** Whether the config turns on a rule that is off by default, for rules that are costly to run. */
    isOn(ruleId: string): boolean;
    result<Result>(probe: Probe<Result>, entry: Entry): Result | undefined;
    /** Reads the archive again, for the rare need that only a manifest reveals. A zip is read at the wanted entries only. */
    revisit<Result>(probe: Probe<Result>): Promise<Map<Entry, Result>>;
}
