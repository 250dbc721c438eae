export interface Found {
    /** Absolute paths. */
    files: Set<string>;
    /** Named paths that do not exist. */
    missing: string[];
    /** Folders and globs that hold no artifact. */
    unmatched: string[];
}
export type Warn = (message: string) => void;
export declare function requireFile(cwd: string, path: string): string;
export declare function requireFolder(cwd: string, path: string): string;
/** The files that paths, folders and globs name. A `!` pattern takes away from what precedes it. */
export declare function findFiles(cwd: string, patterns: readonly string[], warn: Warn, isWanted?: (name: string) => boolean): Promise<Found>;
