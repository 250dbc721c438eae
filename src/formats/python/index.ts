import type { Entry } from '../../archive/entry.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { ELF_LINKS } from '../../package/elf-links.js';
import { heldSources, SHA256 } from '../../package/facts.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import { firstFolder, isInRootFolder } from '../../package/paths.js';
import { findInRootFolder, hasRootFolderWith, isNamedAfterRoot, rootFolderOf } from '../../package/root-folder.js';
import { ENTRY_RULES } from '../../rules/index.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import type { RegistryClient } from '../registry.js';
import { DEBUG_SYMBOLS } from './debug-symbols.js';

const SHARED = {
  ecosystem: 'pypi',
  hygiene: 'content',
  loadRegistryClient: async (): Promise<RegistryClient> => (await import('./registry.js')).askPip,
} satisfies Partial<Profile>;

const WHEEL: Profile = {
  ...SHARED,
  id: 'wheel',
  summary: 'Python wheel, by the rules of pip and PyPI',
  extensions: ['.whl'],
  containers: ['zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 100 * MiB, max_ratio: 50 },
  keeps: (path) => /^[^/]+\.dist-info\/(?:METADATA|WHEEL|RECORD|entry_points\.txt)$/.test(path),
  facts: [SHA256, DEBUG_SYMBOLS, NATIVE_HEADER, ELF_LINKS, heldSources(/\.py$/)],
  loadRules: async () => [ENTRY_RULES, (await import('./wheel/rule-set.js')).WHEEL_RULES],
};

/** PKG-INFO in a folder that is named exactly like the file marks an sdist, even one with stray files beside it. */
function isSdist(fileName: string, entries: readonly Entry[]): boolean {
  const folder = firstFolder(findInRootFolder(entries, 'PKG-INFO')?.path ?? '');
  return fileName === `${folder}.tar.gz` || hasRootFolderWith(entries, 'PKG-INFO');
}

const SDIST: Profile = {
  ...SHARED,
  id: 'sdist',
  summary: 'Python source distribution, by the rules of pip and PyPI',
  extensions: [],
  recognition: {
    extensions: ['.tar.gz', '.tgz'],
    matches: isSdist,
    staysLikely: isNamedAfterRoot,
  },
  containers: ['tar.gz', 'zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 100 * MiB },
  expectsSamples: true,
  // pip reads sparse files, and sdist/sparse-file says that PyPI does not.
  levels: { 'archive/sparse-entry': 'off' },
  rootOf: rootFolderOf('PKG-INFO'),
  keeps: (path) => ['PKG-INFO', 'pyproject.toml', 'setup.py', 'setup.cfg'].some((name) => isInRootFolder(path, name)),
  facts: [DEBUG_SYMBOLS, heldSources(/\.(?:c|cc|cpp|cxx|pyx)$/)],
  loadRules: async () => [ENTRY_RULES, (await import('./sdist/rule-set.js')).SDIST_RULES],
};

export const python: Format = { profiles: [WHEEL, SDIST] };
