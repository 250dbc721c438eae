import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import { SHA256 } from '../../rules/probes.js';
import type { Format, Profile } from '../profile.js';

const FPK: Profile = {
  id: 'fpk',
  summary: 'filepacks artifact: a plain tar with a hashed manifest',
  extensions: ['.fpk'],
  containers: ['tar'],
  caps: { ...ARCHIVE_CAPS, max_manifest_bytes: 64 * MiB },
  levels: { 'tar/no-end-marker': 'error' },
  rootOf: () => 'payload/',
  keeps: ({ path }) => path === 'manifest.json',
  probes: [SHA256],
  judge: async () => (await import('./judge.js')).JUDGE,
  layout: {
    place: ({ path }) =>
      path.startsWith('payload/') ? { path: path.slice('payload/'.length), mode: 0o644 } : undefined,
  },
  packer: async () => (await import('./pack.js')).packFilepack,
};

export const fpk: Format = { profiles: [FPK], rules: async () => (await import('./rules.js')).rules };
