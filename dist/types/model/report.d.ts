import type { ErrorClass, Severity, Verdict } from './taxonomy.js';
export interface SourceLocation {
    path: string;
    line?: number;
}
export interface Finding {
    class: ErrorClass;
    rule: string;
    severity: Severity;
    message: string;
    hint: string;
    entry?: string;
    line?: number;
    field?: string;
    /** The file in the repository behind the finding. */
    source?: SourceLocation;
    /** Stays the same when the version in the file's name or root folder changes. */
    fingerprint: string;
    /** With a base: whether the base lacked this finding. */
    new?: boolean;
    /** How many further findings of this rule are folded into this one. */
    folded?: number;
}
/** What a package claims to be. */
export interface Identity {
    ecosystem: string;
    name: string;
    version: string;
    /** Tells apart the files of one release: wheel tags, a classifier, a target platform. */
    variant?: string;
    /** The package that it needs beside it. */
    needs?: {
        name: string;
        range: string;
    };
}
export interface FileChange {
    path: string;
    /** The change in unpacked bytes. */
    delta: number;
}
export interface Changes {
    /** The name of the paired file in the base folder; absent when the artifact is new. */
    base?: string;
    /** Why the files of the two could not be compared. */
    incomplete?: string;
    size_delta: number;
    unpacked_delta: number;
    added: FileChange[];
    removed: FileChange[];
    changed: FileChange[];
}
export interface ArtifactReport {
    path: string;
    profile: string;
    size: number;
    /** Empty when the file could not be opened. */
    sha256: string;
    verdict: Verdict;
    entries: number;
    unpacked_size: number;
    identity?: Identity;
    findings: Finding[];
    /** Findings that `ignore` set aside. */
    ignored: number;
    /** Findings that the baseline set aside. */
    baselined: number;
    changes?: Changes;
}
export interface Counts {
    errors: number;
    warnings: number;
    notes: number;
    ignored: number;
    baselined: number;
}
export interface Report {
    schema_version: 1;
    verdict: Verdict;
    counts: Counts;
    artifacts: ArtifactReport[];
    /** Findings about the run and its config, not about one artifact. */
    findings: Finding[];
    /** With a base: its artifacts that this run no longer has. */
    removed_artifacts?: string[];
    /** Present on the report of one shard. Its other members are for `merge` alone. */
    shard?: {
        index: number;
        count: number;
    };
}
export interface PlacedFinding {
    finding: Finding;
    artifact?: ArtifactReport;
}
export declare function findingsOf(report: Pick<Report, 'artifacts' | 'findings'>): PlacedFinding[];
/** Where a tool that marks files should put the finding. */
export declare function locationOf({ finding, artifact }: PlacedFinding): SourceLocation;
/** The files whose size changed most, in either direction. */
export declare function largestCauses({ added, removed, changed }: Changes, limit: number): FileChange[];
export declare function countOf(findings: readonly Finding[], severity: Severity): number;
