import type { RootOptions } from './install.js';
export interface Verification {
    /** There is no issue. */
    ok: boolean;
    kind: 'app' | 'kit';
    id: string;
    version: string;
    structure_valid: boolean;
    manifest_valid: boolean;
    /** False, with no issue, when nothing is pinned. */
    nak_available: boolean;
    issues: string[];
}
/** Checks that an install's folder, manifest and pinned kit are still there. File contents are not hashed. */
export declare function verify(target: string, options: RootOptions): Promise<Verification>;
