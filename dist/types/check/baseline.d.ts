import type { Subject, Weighed } from './findings.js';
/** Only the fingerprint is matched; the rest is for the people who review the file. */
export interface BaselineItem {
    artifact: string;
    rule: string;
    entry?: string;
    field?: string;
    fingerprint: string;
}
export declare function baselineItems(weighed: readonly Weighed[], { key, version }: Subject): BaselineItem[];
export declare function readBaseline(cwd: string, path: string): Promise<Set<string>>;
export declare function writeBaseline(cwd: string, path: string, findings: readonly BaselineItem[]): Promise<void>;
