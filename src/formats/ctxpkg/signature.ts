import { createPublicKey, verify } from 'node:crypto';
import { sha256Of } from '../../documents/canonical.js';
import type { Manifest } from '../../package/manifest.js';
import { fieldsOf, isObject, textOf, wholeTextOf } from '../../util/fields.js';
import { canonicalManifest } from './hashes.js';

/** What turns the 32 bytes of an Ed25519 key into DER. */
const ED25519_SPKI_PREFIX = '302a300506032b6570032100';

export interface Signature {
  key: string;
  /** Besides name, version and content hash, it claims to cover the whole manifest. */
  signsManifest: boolean;
  /** The fields whose signature does not verify. */
  failed: ('value' | 'manifest_value')[];
}

/** The signed message is the digest's 64 hex characters, not its 32 bytes. */
function verifies(publicKey: string, signature: unknown, text: string): boolean {
  try {
    const key = createPublicKey({
      key: Buffer.from(ED25519_SPKI_PREFIX + publicKey, 'hex'),
      format: 'der',
      type: 'spki',
    });
    return verify(null, Buffer.from(sha256Of(text)), key, Buffer.from(textOf(signature), 'hex'));
  } catch {
    return false;
  }
}

/** Undefined for a manifest that has no signature. */
export function verifySignature(manifest: Manifest): Signature | undefined {
  const { signature, name, version, integrity } = manifest.fields;
  if (!isObject(signature)) return undefined;
  const key = textOf(signature.public_key);
  const signsManifest = signature.manifest_value != null;
  const failed: Signature['failed'] = [];
  const identity = [name, version, fieldsOf(integrity).sha256].map(wholeTextOf).join(':');
  if (!verifies(key, signature.value, `ctxpkg-sign-v1:${identity}`)) failed.push('value');
  if (
    signsManifest &&
    !verifies(key, signature.manifest_value, `ctxpkg-sign-manifest-v1:${canonicalManifest(manifest.text)}`)
  )
    failed.push('manifest_value');
  return { key, signsManifest, failed };
}
