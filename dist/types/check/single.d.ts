import { Source } from '../archive/source.js';
import type { Report } from '../model/report.js';
import type { Fault } from '../model/rule.js';
import { type Job, type Outcome, type ReadOptions } from './artifact.js';
import { type PolicyOptions } from './check.js';
import type { Examination } from './examine.js';
import { type Target } from './targets.js';
/** A path, or an archive's bytes with the file name that would decide its profile. */
export type Input = string | Uint8Array | {
    name: string;
    bytes: Uint8Array;
};
export interface Opened {
    source: Source;
    /** Absolute; for bytes, where a file of that name would be. */
    file: string;
}
export declare function openInput(input: Input, cwd?: string): Opened;
export interface Checked {
    examination: Examination;
    outcome: Outcome;
    /** The faults behind the report's errors. */
    errors: Fault[];
    /** The report of this one artifact. */
    report: Report;
}
/** The job and target under which `check` would see `file`, whether or not it exists yet. */
export declare function prepare(file: string, options: PolicyOptions): Promise<{
    job: Job;
    target: Target;
}>;
export declare function checkPrepared(source: Source, { job, target }: {
    job: Job;
    target: Target;
}, read: ReadOptions): Promise<Checked>;
/** Checks one artifact as `check` would, and keeps it open while `use` runs. */
export declare function withChecked<Result>(input: Input, options: PolicyOptions, read: ReadOptions, use: (checked: Checked) => Result | Promise<Result>): Promise<Result>;
export declare function refuseFailed({ report }: Pick<Checked, 'report'>, consequence: string): void;
