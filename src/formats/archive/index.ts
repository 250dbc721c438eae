import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';

export const ARCHIVE: Profile = {
  id: 'archive',
  summary: 'Any tar or zip: safe to unpack, unambiguous and within caps',
  extensions: [
    '.tar',
    '.tar.gz',
    '.tgz',
    '.tar.xz',
    '.txz',
    '.tar.zst',
    '.tzst',
    '.tar.bz2',
    '.tbz2',
    '.tbz',
    '.zip',
    '.aar',
    '.egg',
  ],
  containers: ['tar', 'tar.gz', 'tar.xz', 'tar.zst', 'tar.bz2', 'zip'],
  caps: ARCHIVE_CAPS,
  hygiene: 'names',
  loadRules: async () => [ENTRY_RULES],
};

export const archive: Format = { profiles: [ARCHIVE] };
