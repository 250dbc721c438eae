import type { RootOptions } from './install.js';
export interface Removal {
    ok: true;
    error: '';
    kind: 'app' | 'kit';
    id: string;
    version: string;
}
/** Removes the app or kit that `ID` or `ID@VERSION` names. A kit that an app is pinned to stays. */
export declare function uninstall(target: string, options: RootOptions): Promise<Removal>;
