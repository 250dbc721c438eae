import type { Entry } from '../../archive/entry.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { MENTIONS } from '../../package/modules/mentions.js';
import { DEFAULT_EXPORT, MODULE_SYNTAX } from '../../package/modules/syntax.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import { firstFolder, normalise } from '../../package/paths.js';
import { hasRootFolderWith, rootFolderOf } from '../../package/root-folder.js';
import { SHEBANG } from '../../package/shebang.js';
import type { Format, Profile } from '../profile.js';
import { SOURCE_MAP, SOURCE_MAP_URL } from './source-maps.js';

const MANIFEST = 'package/package.json';
/** Every package.json, and in the root folder the readme and binding.gyp. */
const MANIFEST_FILE = /\/package\.json$|^[^/]+\/(?:binding\.gyp|[Rr](?:EADME|eadme)\.md)$/;

function hasManifest(entries: readonly Entry[]): boolean {
  return entries.some(
    ({ type, path }) => type === 'file' && path.endsWith('package.json') && normalise(path) === MANIFEST,
  );
}

const NPM: Profile = {
  id: 'npm',
  summary: 'npm package, as npm pack writes it',
  ecosystem: 'npm',
  extensions: [],
  recognition: {
    extensions: ['.tgz', '.tar.gz'],
    isCertain: hasManifest,
    // A snapshot of a repository has a package.json too, but is a .tar.gz with a root of its own name.
    matches: (fileName, entries) => /\.tgz$/i.test(fileName) && hasRootFolderWith(entries, 'package.json'),
    staysLikely: ({ type, path }, fileName) =>
      type === 'directory' || firstFolder(path) === 'package' || /-\d+\.\d+\.\d.*\.tgz$/i.test(fileName),
  },
  containers: ['tar.gz', 'tar'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  // npm is the unpacker that reads these otherwise.
  levels: { 'archive/sparse-entry': 'error', 'tar/skipped-header': 'error' },
  rootOf: (entries) => (hasManifest(entries) ? 'package/' : rootFolderOf('package.json')(entries)),
  keeps: (path) => MANIFEST_FILE.test(path) && !path.includes('/node_modules/'),
  facts: [SHEBANG, MODULE_SYNTAX, DEFAULT_EXPORT, MENTIONS, NATIVE_HEADER, SOURCE_MAP_URL, SOURCE_MAP],
  loadRegistryClient: async () => (await import('./registry.js')).askNpm,
  loadRules: async () => (await import('./rule-set.js')).NPM_RULE_SETS,
};

export const npm: Format = { profiles: [NPM] };
