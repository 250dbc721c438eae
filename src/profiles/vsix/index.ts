import { ARCHIVE_CAPS } from '../../model/caps.js';
import type { Format, Profile } from '../profile.js';

const VSIX: Profile = {
  id: 'vsix',
  summary: 'Visual Studio Code or Visual Studio extension',
  extensions: ['.vsix'],
  containers: ['zip'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  levels: { 'archive/case-collision': 'error' },
  rootOf: () => 'extension/',
  keeps: ({ path }) => ['extension.vsixmanifest', '[Content_Types].xml', 'extension/package.json'].includes(path),
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const vsix: Format = { profiles: [VSIX], rules: async () => (await import('./rules.js')).rules };
