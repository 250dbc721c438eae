import type { Entry } from '../../archive/entry.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { firstFolder } from '../../package/paths.js';
import { findInRootFolder, rootFolderOf } from '../../package/root-folder.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';
import { SHEBANG } from './shebang.js';
import { DEFAULT_EXPORT, MODULE_SYNTAX } from './syntax.js';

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
  ecosystem: 'npm',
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
  keeps: (path) => path.endsWith('/package.json') && !path.includes('/node_modules/'),
  facts: [SHEBANG, MODULE_SYNTAX, DEFAULT_EXPORT],
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).NPM_RULES],
};

export const npm: Format = { profiles: [NPM] };
