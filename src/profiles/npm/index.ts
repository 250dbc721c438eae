import type { Entry } from '../../archive/entry.js';
import { ARCHIVE_CAPS } from '../../model/caps.js';
import { findInRootFolder, rootFolderOf } from '../../rules/root-folder.js';
import { firstFolder } from '../../rules/tree.js';
import type { Format, Profile } from '../profile.js';
import { SCRIPTS, SHEBANG } from './probes.js';

function matches(fileName: string, entries: readonly Entry[]): boolean {
  const root = firstFolder(findInRootFolder(entries, 'package.json')?.path ?? '');
  // A snapshot of a repository has a package.json too, but is a .tar.gz with a root of its own name.
  return (
    root === 'package' ||
    (root !== '' &&
      /\.tgz$/i.test(fileName) &&
      entries.every(({ type, path }) => type === 'directory' || firstFolder(path) === root))
  );
}

const NPM: Profile = {
  id: 'npm',
  summary: 'npm package, as npm pack writes it',
  extensions: [],
  recognition: {
    extensions: ['.tgz', '.tar.gz'],
    matches,
    staysLikely: ({ type, path }, fileName) =>
      type === 'directory' || firstFolder(path) === 'package' || /-\d+\.\d+\.\d.*\.tgz$/i.test(fileName),
  },
  containers: ['tar.gz', 'tar'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  rootOf: rootFolderOf('package.json'),
  keeps: ({ path }) => path.endsWith('/package.json') && !path.includes('/node_modules/'),
  probes: [SHEBANG, SCRIPTS],
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const npm: Format = { profiles: [NPM], rules: async () => (await import('./rules.js')).rules };
