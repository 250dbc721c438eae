import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import { SHA256 } from '../../rules/probes.js';
import { findInRootFolder, isNamedAfterRoot, rootFolderOf } from '../../rules/root-folder.js';
import { isInRootFolder } from '../../rules/tree.js';
import type { Format, Profile } from '../profile.js';
import { DEBUG_SYMBOLS } from './debug-symbols.js';

const SHARED = {
  hygiene: 'content',
  optionalProbes: { 'python/debug-symbols': DEBUG_SYMBOLS },
} satisfies Partial<Profile>;

const WHEEL: Profile = {
  ...SHARED,
  id: 'wheel',
  summary: 'Python wheel, by the rules of pip and PyPI',
  extensions: ['.whl'],
  containers: ['zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 100 * MiB, max_ratio: 50 },
  keeps: ({ path }) => /^[^/]+\.dist-info\/(?:METADATA|WHEEL|RECORD|entry_points\.txt)$/.test(path),
  probes: [SHA256],
  judge: async () => (await import('./wheel.js')).JUDGE,
};

const SDIST: Profile = {
  ...SHARED,
  id: 'sdist',
  summary: 'Python source distribution, by the rules of pip and PyPI',
  extensions: [],
  recognition: {
    extensions: ['.tar.gz', '.tgz'],
    matches: (_name, entries) => findInRootFolder(entries, 'PKG-INFO') !== undefined,
    staysLikely: isNamedAfterRoot,
  },
  containers: ['tar.gz', 'zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 100 * MiB },
  rootOf: rootFolderOf('PKG-INFO'),
  keeps: ({ path }) => isInRootFolder(path, 'PKG-INFO') || isInRootFolder(path, 'pyproject.toml'),
  judge: async () => (await import('./sdist.js')).JUDGE,
};

export const python: Format = { profiles: [WHEEL, SDIST], rules: async () => (await import('./rules.js')).rules };
