import { MiB } from '../../model/units.js';
import { SHA256 } from '../../rules/probes.js';
import type { Format, Profile } from '../profile.js';

const CTXPKG: Profile = {
  id: 'ctxpkg',
  summary: 'Context package, as JSON or as a zip with assets',
  extensions: ['.ctxpkg', '.lctxpkg', '.ctxpkgz'],
  containers: ['zip', 'file'],
  caps: {
    max_archive_bytes: 256 * MiB,
    max_total_bytes: 256 * MiB,
    max_entry_bytes: 128 * MiB,
    max_entries: 4096,
    max_path_bytes: 4096,
    max_ratio: 200,
    max_json_depth: 64,
    max_manifest_bytes: 64 * MiB,
  },
  containerCaps: { file: { max_archive_bytes: 10 * MiB } },
  // A bare JSON package is its own single entry, under the file's name.
  keeps: ({ path, index }) =>
    path === 'manifest.json' || path === 'content.json' || (index === 0 && !path.includes('/')),
  probes: [SHA256],
  judge: async () => (await import('./judge.js')).JUDGE,
  packer: async () => (await import('./pack.js')).packContext,
};

export const ctxpkg: Format = { profiles: [CTXPKG], rules: async () => (await import('./rules.js')).rules };
