import type { Entry } from '../archive/entry.js';
import type { Extent } from '../archive/visit.js';
import { type Caps } from '../model/caps.js';
import type { Package } from './package.js';
declare const rules: import("../model/rule.js").Rule[], flag: (log: import("../model/rule.js").FaultLog, id: "caps/archive-bytes" | "caps/entries" | "caps/entry-bytes" | "caps/total-bytes" | "caps/path-bytes" | "caps/ratio" | "caps/growth" | "caps/manifest-bytes" | "caps/read-stopped", message: string, where?: import("../model/rule.js").Where) => void;
export { flag as flagCap, rules };
export interface Limits {
    caps: Caps;
    ratioFloor: number;
    /** Which entries `max_entries` counts, when not all. */
    counts?: (entry: Entry) => boolean;
}
export declare function breaksLimits(limits: Limits, size: number, extent: Extent, entryCount: number): boolean;
/**
 * Past a cap the read goes on, to report every fault and the largest entries, for as long as that is safe:
 * until the archive also breaks these limits, which are no lower than the defaults of `archive`.
 */
export declare function safetyLimits({ caps }: Limits): Limits;
export declare function checkCaps(pkg: Package, limits: Limits): void;
