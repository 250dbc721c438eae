import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import type { Format, Profile } from '../profile.js';
import { IS_IMAGE } from './icon.js';

const NUPKG: Profile = {
  id: 'nupkg',
  summary: 'NuGet package or symbol package',
  extensions: ['.nupkg', '.snupkg'],
  containers: ['zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 250 * MiB, max_entries: 65_534 },
  hygiene: 'content',
  keeps: ({ path }) => /^[^\\/]+\.nuspec$/i.test(path),
  probes: [IS_IMAGE],
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const nupkg: Format = { profiles: [NUPKG], rules: async () => (await import('./rules.js')).rules };
