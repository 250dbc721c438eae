import { sha256Of } from '../../documents/canonical.js';

export const MANIFEST = 'manifest.json';
export const PAYLOAD = 'payload/';

export interface ListedFile {
  hash: string;
  path: string;
  size: number;
}

export interface FpkManifest {
  artifact_name: string;
  created_with: string;
  file_count: number;
  files: ListedFile[];
  format_version: number;
  payload_digest: string;
  total_bytes: number;
}

/** The reference packer's order. It names its locale, so that the machine's own plays no part. */
export const collate: (a: string, b: string) => number = new Intl.Collator('en-US').compare;

export function digestInOrder(files: readonly ListedFile[]): string {
  return sha256Of(files.map(({ path, size, hash }) => `${path}\0${size}\0${hash}\n`).join(''));
}

export function payloadDigest(files: readonly ListedFile[]): string {
  return digestInOrder(files.toSorted((a, b) => collate(a.path, b.path)));
}

export function layOut(manifest: unknown): string {
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

export const UNSAFE_PATH_CLAUSE = 'is not a relative path of plain segments with forward slashes';

export function isUnsafePath(path: string): boolean {
  return /^[A-Za-z]:\/|[\\\p{Cc}]/u.test(path) || /(?:^|\/)\.{0,2}(?:\/|$)/.test(path);
}
