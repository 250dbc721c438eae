import { ARCHIVE_CAPS } from '../../package/caps.js';
import { SHA256 } from '../../package/facts.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';

const FPK: Profile = {
  id: 'fpk',
  summary: 'filepacks artifact: a plain tar with a hashed manifest',
  extensions: ['.fpk'],
  containers: ['tar'],
  caps: { ...ARCHIVE_CAPS, max_manifest_bytes: 64 * MiB },
  levels: { 'tar/no-end-marker': 'error' },
  rootOf: () => 'payload/',
  keeps: (path) => path === 'manifest.json',
  facts: [SHA256],
  loadRules: async () => (await import('./rule-set.js')).FPK_RULE_SETS,
  layout: {
    place: ({ path }) =>
      path.startsWith('payload/') ? { path: path.slice('payload/'.length), mode: 0o644 } : undefined,
  },
  loadPacker: async () => (await import('./pack.js')).packFilepack,
};

export const fpk: Format = { profiles: [FPK] };
