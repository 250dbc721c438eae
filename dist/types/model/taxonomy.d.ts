export declare const CLASSES: {
    readonly invalid_archive: "unreadable, corrupt or ambiguous container; duplicate names; devices and FIFOs";
    readonly path_traversal: "a name or link that can reach outside the root, or is disguised as one";
    readonly schema_error: "layout or manifest breaks the format; a declared file is missing";
    readonly unsupported_version: "a format version or feature that the profile does not know";
    readonly size_limit_exceeded: "a cap on size, count or ratio";
    readonly integrity_error: "a hash, size or signature does not match; an entry is unlisted or absent";
    readonly not_reproducible: "order, time, owner, mode or gzip header depends on the build machine";
    readonly unwanted_content: "credentials, version-control folders, caches, litter; what a policy denies";
};
export type ErrorClass = keyof typeof CLASSES;
export type Severity = 'error' | 'warning' | 'note';
export type Level = Severity | 'off';
export type Verdict = 'pass' | 'warn' | 'fail';
export declare const FAIL_ON: readonly ["error", "warning", "never"];
export type FailOn = (typeof FAIL_ON)[number];
export declare function worstFirst(a: {
    severity: Severity;
}, b: {
    severity: Severity;
}): number;
export declare function verdictOf(findings: readonly {
    severity: Severity;
}[]): Verdict;
export declare function closesGate(verdict: Verdict, failOn: FailOn): boolean;
