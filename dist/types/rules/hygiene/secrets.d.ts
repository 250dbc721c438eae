/** Where a secret is and what kind it is. Its value never leaves this file. */
export interface Secret {
    kind: 'private-key' | 'token' | 'credentials-file' | 'env-secret';
    line: number;
    what: string;
}
export declare function suggestsCredentials(path: string): boolean;
export declare function isEnvFile(path: string): boolean;
/** The first secret of each kind in a text file; `path` uses forward slashes. */
export declare function findSecrets(bytes: Buffer, path: string): Secret[];
