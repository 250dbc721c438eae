import { type Policy } from './policy.js';
export declare const CONFIG_FILES: readonly string[];
export declare const LOCK_FILE = "packgate.lock";
export interface ConfigOptions {
    /** The working folder. Defaults to the process's own. */
    cwd?: string;
    /** The config file. Defaults to `packgate.yml` in the working folder or in `.github/`. */
    config?: string;
}
export declare function findConfig(cwd: string): string | undefined;
export declare function loadPolicy({ cwd, config }: ConfigOptions): Promise<Policy>;
/** The policy, once it is known to agree with the lock, if there is one. */
export declare function loadLockedPolicy(options: ConfigOptions): Promise<Policy>;
