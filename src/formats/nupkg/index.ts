import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ENTRY_RULES } from '../../rules/index.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { IS_IMAGE } from './icon.js';

const NUPKG: Profile = {
  id: 'nupkg',
  summary: 'NuGet package or symbol package',
  ecosystem: 'nuget',
  extensions: ['.nupkg', '.snupkg'],
  containers: ['zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 250 * MiB, max_entries: 65_534 },
  hygiene: 'content',
  keeps: (path) => /^[^/]+\.nuspec$/i.test(path),
  facts: [IS_IMAGE],
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).NUPKG_RULES],
};

export const nupkg: Format = { profiles: [NUPKG] };
