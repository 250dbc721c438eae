import type { Package } from '../../package/package.js';
import { textsOf } from '../../util/fields.js';
import type { Setting } from '../profile.js';

/** The Ed25519 public keys, in hex, of which one must have signed each package. */
export const TRUSTED_KEYS: Setting = {
  key: 'trusted-keys',
  resolve: (written) =>
    textsOf(written)
      .map((key) => key.toLowerCase())
      .sort(),
};

export function trustedKeysOf({ settings }: Package): string[] {
  return textsOf(settings[TRUSTED_KEYS.key]);
}
