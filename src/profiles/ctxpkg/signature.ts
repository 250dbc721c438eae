import { createPublicKey, verify } from 'node:crypto';
import { sha256Of } from '../../documents/canonical.js';
import { quote } from '../../model/text.js';
import { type Fields, fieldsOf, isObject, listOf, textOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { canonicalManifest } from './hashes.js';
import { flag } from './rules.js';

const ED25519_SPKI_PREFIX = '302a300506032b6570032100';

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

/** Verifies the signatures, and says what they cover. */
export function checkSignature(pkg: Package, manifest: Manifest): Fields {
  const { signature, name, version, integrity, assets } = manifest.fields;
  const { trustedKeys } = pkg.options;
  if (!isObject(signature)) {
    if (trustedKeys.length > 0)
      flag(
        pkg,
        'ctxpkg/untrusted',
        'The package is not signed, and trusted-keys requires a signature.',
        manifest.at('signature'),
      );
    return { signing_key: '', signature_covers: 'none' };
  }
  const key = textOf(signature.public_key);
  const signsManifest = signature.manifest_value != null;
  const messages = {
    value: `ctxpkg-sign-v1:${textOf(name)}:${textOf(version)}:${textOf(fieldsOf(integrity).sha256)}`,
    ...(signsManifest && { manifest_value: `ctxpkg-sign-manifest-v1:${canonicalManifest(manifest.text)}` }),
  };
  const failed = Object.entries(messages).filter(([field, text]) => !verifies(key, signature[field], text));
  for (const [field] of failed) {
    const signed = field === 'value' ? 'the name, version and content hash' : 'the manifest';
    flag(
      pkg,
      'ctxpkg/bad-signature',
      `signature.${field} is not a signature of ${signed} by the key ${quote(key)}.`,
      manifest.at('signature', field),
    );
  }
  if (trustedKeys.length > 0 && !trustedKeys.includes(key)) {
    flag(
      pkg,
      'ctxpkg/untrusted',
      `The signing key ${quote(key)} is not in trusted-keys.`,
      manifest.at('signature', 'public_key'),
    );
  }
  if (failed.length === 0 && !signsManifest && listOf(assets).length > 0) {
    const severity = trustedKeys.length > 0 ? 'error' : undefined;
    flag(
      pkg,
      'ctxpkg/assets-unsigned',
      'The assets are not signed: without manifest_value, an asset and its hash can be replaced unnoticed.',
      { ...manifest.at('signature'), severity },
    );
  }
  return {
    signing_key: key,
    signature_covers: failed.length > 0 ? 'none' : signsManifest ? 'whole manifest' : 'name, version, content',
  };
}
