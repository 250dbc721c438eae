// In each list, the first that a package has is its manifest.
export const APP_MANIFESTS = ['nap.json', 'manifest.nah'] as const;
export const KIT_MANIFESTS = ['nak.json', 'META/nak.toml', 'META/nak.json'] as const;
