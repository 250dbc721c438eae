import { createPrivateKey, createPublicKey, sign } from 'node:crypto';
import { zstd, zstdRun } from '../../scripts/fixtures/compressors.js';
import { type Data, digest, type Files, json } from '../../scripts/fixtures/files.js';
import { zip } from '../../scripts/fixtures/zip.js';
import { canonicalJson } from '../../src/documents/canonical.js';
import { config, type Setup } from '../support/fixtures.js';

/** A key for fixtures only: its seed is the text below. Ed25519 signatures are deterministic. */
const KEY = createPrivateKey({
  key: Buffer.from(`302e020100300506032b657004220420${digest('packgate fixtures')}`, 'hex'),
  format: 'der',
  type: 'pkcs8',
});

export const PUBLIC_KEY = createPublicKey(KEY).export({ format: 'der', type: 'spki' }).subarray(-32).toString('hex');

export const CONTENT =
  '{"context_graph":{"format":"ctxpkg-graph-v2","nodes":[{"id":"a","type":"fact","content":"a \\"b\\" c","confidence":1.0}],"edges":[]}}';

export const ASSETS = { 'assets/notes.txt': 'notes\n' };

export function contextManifest(content: string, fields: object = {}): object {
  const integrity = {
    sha256: digest(`demo:1.0.0:${digest(content)}`),
    content_hash: digest(content),
    byte_size: Buffer.byteLength(content),
  };
  return {
    schema_version: 2,
    name: 'demo',
    version: '1.0.0',
    description: '',
    created_at: '2026-01-01T00:00:00Z',
    layers: [],
    author: null,
    integrity,
    provenance: { tool: 'packgate', tool_version: '1' },
    ...fields,
  };
}

export function listing(assets: Record<string, Data>): object {
  return {
    assets: Object.entries(assets).map(([path, data]) => ({
      path,
      sha256: digest(data),
      media_type: 'text/plain',
      byte_size: data.length,
    })),
  };
}

export function signed(manifest: object, coversManifest: boolean): object {
  const signatureOf = (text: string): string => sign(null, Buffer.from(digest(text)), KEY).toString('hex');
  const value = signatureOf(`ctxpkg-sign-v1:demo:1.0.0:${digest(`demo:1.0.0:${digest(CONTENT)}`)}`);
  return {
    ...manifest,
    signature: {
      algorithm: 'ed25519',
      public_key: PUBLIC_KEY,
      value,
      manifest_value: coversManifest ? signatureOf(`ctxpkg-sign-manifest-v1:${canonicalJson(manifest)}`) : undefined,
    },
  };
}

export const WITH_ASSETS = contextManifest(CONTENT, listing(ASSETS));

export const asJson = (content: string, fields?: object): string =>
  `{\n  "manifest": ${json(contextManifest(content, fields))},\n  "content": ${content.replaceAll('":', '": ')}\n}\n`;

export const asZip = (manifest: object, files: Files = ASSETS): Buffer =>
  zip({ 'manifest.json': json(manifest), 'content.json': CONTENT, ...files }, { method: 8 });

export const skills = (path: string, body: Buffer): string =>
  asJson(
    JSON.stringify({
      documents: {
        files: [{ path, sha256: digest('# Skill'), encoding: 'zstd+base64', body: body.toString('base64') }],
      },
    }),
    { kind: 'skills' },
  );

export const trusting = (key: string): Setup => config(`trusted-keys: ["${key}"]`);

/** A skills package of `count` documents, each of which is `data`: empty, or a run of zeros. */
export function skillsOf(count, data, pathOf = (index) => `${index}.md`) {
  const body = (data.length > 0 ? zstdRun(data.length) : zstd('')).toString('base64');
  const files = Array.from({ length: count }, (_, index) => ({
    path: pathOf(index),
    sha256: digest(data),
    encoding: 'zstd+base64',
    body,
  }));
  return asJson(JSON.stringify({ documents: { files } }), { kind: 'skills' });
}
