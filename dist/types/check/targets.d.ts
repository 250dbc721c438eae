import type { Policy } from '../config/policy.js';
import { type Warn } from '../discover/find.js';
import type { Caps } from '../model/caps.js';
import type { FaultLog } from '../model/rule.js';
/** One artifact to check, with the settings that apply to it. */
export interface Target {
    /** Absolute. */
    file: string;
    /** From the working folder. */
    path: string;
    fileName: string;
    size: number;
    profile?: string;
    caps: Caps;
    /** The file in the base folder that it is paired with. */
    baseFile?: string;
}
/** What flags, inputs or library options set. They win over the config. */
export interface Overrides {
    profile?: string;
    caps: Caps;
}
export declare function toTargets(cwd: string, files: Iterable<string>, policy: Policy, overrides: Overrides): Promise<Target[]>;
/** The files that the arguments name, or else the config, or else a search of the working folder. */
export declare function findArtifacts(cwd: string, paths: readonly string[], policy: Policy, log: FaultLog, warn: Warn): Promise<Set<string>>;
