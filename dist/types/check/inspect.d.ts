import type { Finding, Identity } from '../model/report.js';
import type { Verdict } from '../model/taxonomy.js';
import type { PolicyOptions } from './check.js';
import { type Input } from './single.js';
export interface Inspection {
    path: string;
    profile: string;
    container?: string;
    size: number;
    sha256: string;
    entries: number;
    files: number;
    unpacked_size: number;
    identity?: Identity;
    /** What the format declares; its docs page lists the fields. */
    details: Record<string, unknown>;
    verdict: Verdict;
    /** False when the package has an error; `error` is then the first one. */
    ok: boolean;
    error: string;
    findings: Finding[];
}
/** What a package declares, without unpacking it. */
export declare function inspect(input: Input, options?: PolicyOptions): Promise<Inspection>;
