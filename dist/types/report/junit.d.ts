import { type Report } from '../model/report.js';
import { type FailOn } from '../model/taxonomy.js';
export interface JunitOptions {
    /** Which findings count as failed tests. Defaults to errors. */
    failOn?: FailOn;
}
export declare function renderJunit(report: Report, { failOn }?: JunitOptions): string;
