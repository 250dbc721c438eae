/** The call, the config or the workspace is wrong: exit 2. A faulty archive is a finding, never this. */
export declare class UsageError extends Error {
    readonly details: readonly string[];
    name: string;
    /** `details` are further lines for the reader. */
    constructor(message: string, details?: readonly string[]);
}
export declare class NothingFoundError extends UsageError {
    name: string;
}
export declare function codeOf(problem: unknown): string | undefined;
export declare function isSystemError(problem: unknown): problem is Error & {
    path?: string;
};
/** The cause in plain words, without the absolute path that Node puts in its messages. */
export declare function causeOf(problem: unknown): string;
