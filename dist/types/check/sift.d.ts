import type { Ignore } from '../config/policy.js';
import type { Weighed } from './findings.js';
export interface ActiveIgnore extends Ignore {
    isExpired: boolean;
}
/** What sets findings aside. */
export interface Sieve {
    ignore: ActiveIgnore[];
    /** Fingerprints; `all` while a baseline is being written. */
    baseline: ReadonlySet<string> | 'all';
}
export interface Sifted {
    kept: Weighed[];
    ignored: number;
    baselined: Weighed[];
    /** The positions of the ignores that matched. */
    usedIgnores: number[];
}
export declare function sift(weighed: readonly Weighed[], { ignore, baseline }: Sieve, artifact?: {
    path: string;
    root: string;
}): Promise<Sifted>;
