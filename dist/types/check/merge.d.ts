import type { Report } from '../model/report.js';
/** Joins the reports of all shards into the report that a single run would have made. */
export declare function merge(reports: readonly Report[]): Promise<Report>;
/** Merges the reports that paths and globs name. */
export declare function mergeFiles(cwd: string, patterns: readonly string[]): Promise<Report>;
