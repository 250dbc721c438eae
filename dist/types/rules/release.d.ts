import type { ArtifactReport, Identity } from '../model/report.js';
import { type Fault, type FaultLog, type Where } from '../model/rule.js';
declare const rules: import("../model/rule.js").Rule[];
export { rules };
/** An identity as a format reads it. */
export interface Claim extends Identity {
    /** The spelling of name and version under which the registry takes two as the same. */
    canonical?: {
        name?: string;
        version?(version: string): string;
    };
    /** Several versions in one run are normal for this kind of package. */
    coexists?: boolean;
    /** Read from the file's name, which two unrelated packages can share. */
    isInferred?: boolean;
    versionAt?: Where;
}
/** The part of a claim that checks across artifacts need, as plain data. */
export interface ReleaseKey {
    project: string;
    version: string;
    coexists: boolean;
    isInferred: boolean;
}
export interface RunMember {
    report: ArtifactReport;
    release?: ReleaseKey;
}
export type RunFault<Member> = [member: Member, fault: Fault];
export declare function releaseKeyOf(claim: Claim): ReleaseKey;
export declare function checkExpectedVersion(log: FaultLog, claim: Claim | undefined, expected: string): void;
export declare function checkRelease<Member extends RunMember>(members: readonly Member[]): RunFault<Member>[];
