import type { Caps } from '../model/caps.js';
import type { Fault } from '../model/rule.js';
import type { Level } from '../model/taxonomy.js';
import type { ProfileDefinition } from '../profiles/custom/definition.js';
export interface ArtifactGroup {
    paths: string[];
    profile?: string;
    caps: Caps;
    line: number;
}
export interface Ignore {
    rule: string;
    entry?: string[];
    artifact?: string[];
    reason?: string;
    /** The last day on which it applies, as YYYY-MM-DD in UTC. */
    until?: string;
    line: number;
}
/** The config, checked and resolved. Plain data, so that it can be sent to a thread. */
export interface Policy {
    /** The config's path from the working folder. */
    file?: string;
    artifacts: ArtifactGroup[];
    caps: Caps;
    rules: Record<string, Level>;
    ignore: Ignore[];
    profiles: Record<string, ProfileDefinition>;
    /** Profiles from a format's own files, by id, with the marker of that format. */
    declared: Record<string, {
        marker: string;
        declaration: unknown;
    }>;
    expectVersion?: string;
    uploadRules: boolean;
    trustedKeys: string[];
    /** What is wrong with those files, short of a usage error. */
    faults: Fault[];
}
export declare function defaultPolicy(): Policy;
