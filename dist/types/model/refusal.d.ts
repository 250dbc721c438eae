import type { Report } from './report.js';
/** An operation was refused, or failed and was undone: exit 1. When findings are the cause, `report` has them. */
export declare class RefusalError extends Error {
    readonly report?: Report | undefined;
    name: string;
    constructor(message: string, report?: Report | undefined, options?: {
        cause: unknown;
    });
}
