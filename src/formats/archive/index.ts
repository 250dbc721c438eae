import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';
import { AMBIGUOUS_EXTENSIONS, EXTENSIONS } from './extensions.js';
import { UNRUNNABLE_PROGRAM } from './programs.js';

import * as rules from './rules/index.js';

export const ARCHIVE: Profile = {
  id: 'archive',
  summary: 'Any tar or zip: safe to unpack, unambiguous and within caps',
  extensions: [...Object.values(EXTENSIONS).flat(), ...AMBIGUOUS_EXTENSIONS],
  containers: Object.keys(EXTENSIONS),
  caps: ARCHIVE_CAPS,
  hygiene: 'names',
  expectsSamples: true,
  levels: { 'tar/gnu-only': 'note' },
  facts: [UNRUNNABLE_PROGRAM],
  loadRules: async () => [ENTRY_RULES, { rules: Object.values(rules) }],
};

export const archive: Format = { profiles: [ARCHIVE] };
