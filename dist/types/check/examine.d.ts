import type { Source } from '../archive/source.js';
import type { Policy } from '../config/policy.js';
import type { Caps } from '../model/caps.js';
import type { Description, Profile } from '../profiles/profile.js';
import type { Package } from '../rules/package.js';
import { type ScanOptions } from './scan.js';
export interface ExamineOptions extends ScanOptions {
    policy: Policy;
    /** A profile's id; without it, name and content decide. */
    profile?: string;
    /** All caps that go over the profile's own. */
    caps: Caps;
}
export interface Examination {
    profile: Profile;
    pkg: Package;
    description: Description;
}
/** Whether every entry's content was seen. */
export declare function isFullyRead({ pkg: { reading } }: Examination): boolean;
/** Reads an artifact and runs its profile's rules. The policy has not yet weighed the faults. */
export declare function examine(source: Source, options: ExamineOptions): Promise<Examination>;
