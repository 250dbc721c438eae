import { type ConfigOptions } from '../config/load.js';
import type { Policy } from '../config/policy.js';
import { type CapSettings } from '../model/caps.js';
import type { Report } from '../model/report.js';
import { type Progress } from './pool.js';
import type { ActiveIgnore } from './sift.js';
import { type Overrides } from './targets.js';
/** The options of every operation that applies a profile. */
export interface PolicyOptions extends ConfigOptions {
    /** A profile's id. Without it, the config decides, and then name and content. */
    profile?: string;
    caps?: CapSettings;
    signal?: AbortSignal;
}
export interface CheckOptions extends PolicyOptions {
    /** Files, folders and globs, with `!` to exclude. Without any, the config's `artifacts`, or else a search. */
    paths?: readonly string[];
    /** The folder that the report's paths count from. Defaults to the working folder. */
    relativeTo?: string;
    /** A folder of earlier artifacts to compare with. */
    base?: string;
    /** A file of known findings to set aside. */
    baseline?: string;
    /** A file to record today's findings in. */
    writeBaseline?: string;
    expectVersion?: string;
    /** `2/8` checks the second of eight shares. */
    shard?: string;
    /** The most threads to use. Defaults to the number of cores. */
    threads?: number;
    onProgress?(progress: Progress): void;
    /** Receives what does not belong in the report, such as a folder that could not be searched. */
    onWarning?(message: string): void;
}
export declare function activeIgnores({ ignore }: Policy): ActiveIgnore[];
export declare function overridesOf({ profile, caps }: PolicyOptions, policy: Policy): Overrides;
/** Finds the artifacts, checks them, and reports. Throws a `UsageError` for a wrong call, never for a faulty archive. */
export declare function check(options?: CheckOptions): Promise<Report>;
