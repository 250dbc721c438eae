import { digest, type Files, json, under } from '../../scripts/fixtures/files.js';
import { tar } from '../../scripts/fixtures/tar.js';

/** In en-US collation, which is not byte order. */
export const PAYLOAD: Record<string, string> = { 'apple.txt': 'a\n', 'Banana.txt': 'b\n' };

export function fpkManifest(payload: Record<string, string>, fields: object = {}): string {
  const files = Object.entries(payload).map(([path, text]) => ({ hash: digest(text), path, size: text.length }));
  const lines = files.map(({ path, size, hash }) => `${path}\0${size}\0${hash}\n`);
  return json({
    artifact_name: 'demo',
    created_with: 'filepacks',
    file_count: files.length,
    files,
    format_version: 1,
    payload_digest: digest(lines.join('')),
    total_bytes: Object.values(payload).join('').length,
    ...fields,
  });
}

export const filepack = (manifest: string, payload: Files = PAYLOAD, closingBytes?: number): Buffer =>
  tar({ 'manifest.json': manifest, ...under('payload', payload) }, closingBytes);

export const SOUND_MANIFEST = fpkManifest(PAYLOAD);
