/** What an operation has put on disk so far, so that a failure can leave nothing behind. */
export declare class Workspace {
    readonly signal?: AbortSignal | undefined;
    private readonly scratch;
    private readonly created;
    private lastBreath;
    constructor(signal?: AbortSignal | undefined);
    /** Registers a path that is removed at the end, whatever happens. */
    temporary(path: string): string;
    /** Creates a folder and its parents. After a failure, those that are new and still empty go again. */
    ensureFolder(path: string): string;
    /** Lets an interrupt through between synchronous steps. `always` is for the last chance before a commit. */
    breathe(always?: boolean): Promise<void>;
    cleanUp(hasFailed: boolean): void;
}
export declare function removeIfEmpty(folder: string): void;
/** Runs an operation that writes. A failure of the disk becomes a refusal that starts with `failure`. */
export declare function inWorkspace<Result>(failure: string, signal: AbortSignal | undefined, work: (workspace: Workspace) => Promise<Result>): Promise<Result>;
