import type { PolicyOptions } from '../check/check.js';
import type { ArtifactReport } from '../model/report.js';
export interface PackOptions extends PolicyOptions {
    /** The file to write. Its extension picks the container and the profile. */
    output: string;
    /** The time of every entry, in seconds since 1970, where the format leaves it open. Defaults to SOURCE_DATE_EPOCH, or else 0. */
    mtime?: number;
}
/** Writes a reproducible archive from a folder or another archive, and checks it before it takes its place. */
export declare function pack(input: string, options: PackOptions): Promise<ArtifactReport>;
