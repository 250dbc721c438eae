import { ARCHIVE_CAPS } from '../../package/caps.js';
import { SHA256 } from '../../package/facts.js';
import { isInRootFolder } from '../../package/paths.js';
import { findInRootFolder, isNamedAfterRoot, rootFolderOf } from '../../package/root-folder.js';
import { ENTRY_RULES } from '../../rules/index.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { DEBUG_SYMBOLS } from './debug-symbols.js';

const SHARED = { ecosystem: 'pypi', hygiene: 'content' } satisfies Partial<Profile>;

const WHEEL: Profile = {
  ...SHARED,
  id: 'wheel',
  summary: 'Python wheel, by the rules of pip and PyPI',
  extensions: ['.whl'],
  containers: ['zip'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 100 * MiB, max_ratio: 50 },
  keeps: (path) => /^[^/]+\.dist-info\/(?:METADATA|WHEEL|RECORD|entry_points\.txt)$/.test(path),
  facts: [SHA256, DEBUG_SYMBOLS],
  loadRules: async () => [ENTRY_RULES, (await import('./wheel/rule-set.js')).WHEEL_RULES],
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
  keeps: (path) => isInRootFolder(path, 'PKG-INFO') || isInRootFolder(path, 'pyproject.toml'),
  facts: [DEBUG_SYMBOLS],
  loadRules: async () => [ENTRY_RULES, (await import('./sdist/rule-set.js')).SDIST_RULES],
};

export const python: Format = { profiles: [WHEEL, SDIST] };
