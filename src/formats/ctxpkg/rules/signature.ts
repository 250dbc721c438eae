import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { listOf } from '../../../util/fields.js';
import type { ContextPackage } from '../parts.js';
import { trustedKeysOf } from '../trusted-keys.js';

const SIGNED_BY_FIELD = { value: 'the name, version and content hash', manifest_value: 'the manifest' };

export const ctxpkgBadSignature: Rule<ContextPackage> = {
  id: 'ctxpkg/bad-signature',
  class: 'integrity_error',
  level: 'error',
  summary: 'A signature does not verify.',
  why: "The package was changed after it was signed, or the key is not the signer's.",
  example:
    'manifest.json:30: signature.manifest_value is not a signature of the manifest by the key "e46bcc8405f8efd43854d2c2fad2f51184ab6950185d307738793f59b8be7452".',
  fix: 'Sign the package again, after its last change.',
  check({ manifest, signature }, report): void {
    for (const field of signature?.failed ?? []) {
      const message = msg`signature.${field} is not a signature of ${SIGNED_BY_FIELD[field]} by the key ${quote(signature?.key)}.`;
      report(message, manifest?.at('signature', field));
    }
  },
};

export const ctxpkgAssetsUnsigned: Rule<ContextPackage> = {
  id: 'ctxpkg/assets-unsigned',
  class: 'integrity_error',
  level: 'warning',
  summary: 'The signature does not cover the assets. With `trusted-keys` this is an error.',
  why: 'The package looks signed, and anyone can swap an asset.',
  example:
    'manifest.json:26: The assets are not signed: without manifest_value, an asset and its hash can be replaced unnoticed.',
  fix: 'Sign with a tool that also writes `manifest_value`.',
  check({ manifest, signature }, report, pkg): void {
    if (
      !signature ||
      signature.failed.length > 0 ||
      signature.signsManifest ||
      listOf(manifest?.fields.assets).length === 0
    )
      return;
    report('The assets are not signed: without manifest_value, an asset and its hash can be replaced unnoticed.', {
      ...manifest?.at('signature'),
      severity: trustedKeysOf(pkg).length > 0 ? 'error' : undefined,
    });
  },
};

export const ctxpkgUntrusted: Rule<ContextPackage> = {
  id: 'ctxpkg/untrusted',
  class: 'integrity_error',
  level: 'error',
  summary: '`trusted-keys` is set, and none of them signed the package.',
  why: 'Anyone can sign a package with a key of their own.',
  example: 'manifest.json:1: The package is not signed, and trusted-keys requires a signature.',
  fix: 'Sign with a trusted key, or add the key to `trusted-keys`.',
  check({ manifest, signature }, report, pkg): void {
    const trusted = trustedKeysOf(pkg);
    if (!manifest || trusted.length === 0) return;
    if (!signature)
      report('The package is not signed, and trusted-keys requires a signature.', manifest.at('signature'));
    else if (!trusted.includes(signature.key))
      report(
        msg`The signing key ${quote(signature.key)} is not in trusted-keys.`,
        manifest.at('signature', 'public_key'),
      );
  },
};
