import { ARCHIVE_CAPS } from '../../package/caps.js';
import { MENTIONS } from '../../package/modules/mentions.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';

const VSIX: Profile = {
  id: 'vsix',
  summary: 'Visual Studio Code or Visual Studio extension',
  ecosystem: 'vsix',
  extensions: ['.vsix'],
  containers: ['zip'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  levels: { 'archive/case-collision': 'error' },
  rootOf: () => 'extension/',
  keeps: (path) => ['extension.vsixmanifest', '[Content_Types].xml'].includes(path) || path.endsWith('/package.json'),
  facts: [MENTIONS],
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).VSIX_RULES],
};

export const vsix: Format = { profiles: [VSIX] };
