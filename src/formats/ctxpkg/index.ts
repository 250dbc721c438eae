import type { Caps } from '../../package/caps.js';
import { SHA256 } from '../../package/facts.js';
import { RATIO_FLOOR } from '../../package/limits.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { TRUSTED_KEYS } from './trusted-keys.js';

const CAPS: Caps = {
  max_archive_bytes: 256 * MiB,
  max_total_bytes: 256 * MiB,
  max_entry_bytes: 128 * MiB,
  max_entries: 4096,
  max_path_bytes: 4096,
  max_ratio: 200,
  max_json_depth: 64,
  max_manifest_bytes: 64 * MiB,
};
const JSON_CONTAINER_CAPS: Caps = { ...CAPS, max_archive_bytes: 10 * MiB };

const CTXPKG: Profile = {
  id: 'ctxpkg',
  summary: 'Context package, as JSON or as a zip with assets',
  ecosystem: 'ctxpkg',
  extensions: ['.ctxpkg', '.lctxpkg', '.ctxpkgz'],
  containers: ['zip', 'file'],
  caps: CAPS,
  limitsFor: (container) => ({ caps: container === 'file' ? JSON_CONTAINER_CAPS : CAPS, ratioFloor: RATIO_FLOOR }),
  // A bare JSON package is its own single entry, under the file's name.
  keeps: (path, { index }) =>
    path === 'manifest.json' || path === 'content.json' || (index === 0 && !path.includes('/')),
  facts: [SHA256],
  loadRules: async () => [(await import('./rule-set.js')).CTXPKG_RULES],
  loadPacker: async () => (await import('./pack.js')).packContext,
};

export const ctxpkg: Format = { profiles: [CTXPKG], settings: [TRUSTED_KEYS] };
