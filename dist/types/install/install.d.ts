import type { PolicyOptions } from '../check/check.js';
export interface RootOptions {
    root: string;
    cwd?: string;
    /** Needed only where neither name nor content tells. */
    kind?: 'app' | 'kit';
}
export interface InstallOptions extends RootOptions, Pick<PolicyOptions, 'caps' | 'signal'> {
    /** Replace the same id and version, if it is installed. */
    force?: boolean;
    /** The package's SHA-256. An https source needs this, or `#sha256=` in its URL. */
    expectedHash?: string;
    /** The host profile under which a generation 1 app selects its kit. */
    hostProfile?: string;
}
export interface Installation {
    ok: true;
    error: '';
    kind: 'app' | 'kit';
    install_root: string;
    record_path: string;
    /** The kit itself, or the one that the app is pinned to. */
    nak_id: string;
    nak_version: string;
    package_hash: string;
    app_id?: string;
    app_version?: string;
    instance_id?: string;
    warnings: string[];
}
/** Installs an app or a kit from a path, `file:` or `https:` source, whole or not at all. */
export declare function install(source: string, options: InstallOptions): Promise<Installation>;
