import type { Finding } from '../model/report.js';
import { type Fault } from '../model/rule.js';
import { type ErrorClass } from '../model/taxonomy.js';
import { type Adjustments, type ProfileLevels } from './levels.js';
/** What faults are about: an artifact, or the run. */
export interface Subject extends ProfileLevels {
    /** The artifact's path, without the version in its name. */
    key: string;
    version?: string;
    errorClasses?: readonly ErrorClass[];
}
/** A finding with the fault behind it, until the report is final. */
export interface Weighed {
    finding: Finding;
    fault: Fault;
}
export declare function byImportance(a: Finding, b: Finding): number;
/** Gives each fault its severity and fingerprint, drops those that are off, and sorts the rest. */
export declare function weigh(faults: readonly Fault[], subject: Subject, policy: Adjustments): Weighed[];
/** Keeps the first findings of each rule; the last one kept carries the count of the rest. */
export declare function fold(weighed: readonly Weighed[]): Weighed[];
