import { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import type { ArtifactReport } from '../model/report.js';
import type { Fault } from '../model/rule.js';
import { type ReleaseKey } from '../rules/release.js';
import type { BaselineItem } from './baseline.js';
import { type Examination } from './examine.js';
import { type Subject } from './findings.js';
import type { ScanOptions } from './scan.js';
import { type Sieve } from './sift.js';
import type { Target } from './targets.js';
/** What all artifacts of a run share. Plain data, so that it can be sent to a thread. */
export interface Job {
    cwd: string;
    policy: Policy;
    sieve: Sieve;
    expectVersion?: string;
    hasBase?: boolean;
    /** The top of the git work tree, when findings should be traced to tracked files. */
    repository?: string;
}
/** An artifact's report, with what the end of the run needs to know. */
export interface Outcome {
    report: ArtifactReport;
    subject: Subject;
    release?: ReleaseKey;
    usedIgnores: number[];
    /** While a baseline is being written: what goes into it. */
    recorded?: BaselineItem[];
}
export type ReadOptions = Omit<ScanOptions, 'fileName'>;
/** Checks an open artifact. Operations that go on to use its content keep the examination. */
export declare function checkSource(source: Source, target: Target, job: Job, options?: ReadOptions): Promise<Outcome & {
    examination: Examination;
    errors: Fault[];
}>;
export declare function checkTarget(target: Target, job: Job, options?: ReadOptions): Promise<Outcome>;
