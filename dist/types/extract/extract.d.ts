import type { PolicyOptions } from '../check/check.js';
import { type Checked, type Input } from '../check/single.js';
import { type Workspace } from '../disk/staging.js';
import type { Finding } from '../model/report.js';
import type { Probe } from '../rules/package.js';
import { type Placement } from './plan.js';
export interface ExtractOptions extends PolicyOptions {
    /** The folder to create; it must be absent or empty. Without it, the files are returned in memory, up to 1 GiB. */
    to?: string;
}
export interface ExtractedEntry {
    /** From the target folder, in the profile's layout. */
    path: string;
    type: 'file' | 'directory' | 'symlink';
    size: number;
    mode: number;
    target?: string;
    content?: Uint8Array;
}
export interface Extraction {
    profile: string;
    sha256: string;
    entries: ExtractedEntry[];
    /** The warnings and notes of the check. */
    findings: Finding[];
}
/** Runs between the check and the first placed file, and refuses by throwing. */
export type Approval = (checked: Checked) => void;
export declare const IN_MEMORY: Probe<Buffer>;
export declare function contentOf({ examination: { pkg } }: Checked, entry: Placement['entry']): Buffer;
/** Checks an archive and builds its tree inside the new folder `staging`. */
export declare function stage(input: Input, options: PolicyOptions, staging: string, workspace: Workspace, approve?: Approval): Promise<{
    checked: Checked;
    placements: Placement[];
    tree: string;
}>;
export declare function extractTo(input: Input, to: string, options: PolicyOptions, approve?: Approval): Promise<{
    checked: Checked;
    placements: Placement[];
}>;
/** Unpacks an archive that passes its check, whole or not at all. Throws a `RefusalError` otherwise. */
export declare function extract(input: Input, options?: ExtractOptions): Promise<Extraction>;
