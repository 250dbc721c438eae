import { type Report, type SourceLocation } from '../model/report.js';
export interface MarkdownOptions {
    /** The report shrinks until it has at most this many bytes. */
    maxBytes?: number;
    /** Show each artifact's SHA-256. Defaults to true. */
    digests?: boolean;
    /** packgate's own files that the change under review touches. */
    changedPolicyFiles?: readonly string[];
    linkToSource?(source: SourceLocation): string;
    /** Where the full report is. */
    detailsUrl?: string;
}
export declare function renderMarkdown(report: Report, options?: MarkdownOptions): string;
