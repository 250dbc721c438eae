import type { Entry } from '../../archive/entry.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { SHA256 } from '../../package/facts.js';
import { normalise } from '../../package/paths.js';
import type { Format, Profile } from '../profile.js';

const KEPT_FILES = [
  'metadata.json',
  'info/index.json',
  'info/paths.json',
  'info/files',
  'info/link.json',
  'info/about.json',
];

function hasIndex(entries: readonly Entry[]): boolean {
  return entries.some(({ path }) => path.endsWith('index.json') && normalise(path) === 'info/index.json');
}

const CONDA: Profile = {
  id: 'conda',
  summary: 'conda package, as .conda or .tar.bz2',
  ecosystem: 'conda',
  extensions: ['.conda'],
  recognition: {
    extensions: ['.tar.bz2'],
    matches: (_name, entries) => hasIndex(entries),
    // The name is `name-version-build`.
    staysLikely: (_entry, fileName) => fileName.split('-').length > 2,
  },
  containers: ['zip', 'tar.bz2'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  expectsSamples: true,
  // A package is built for one system, holds its bytecode, and may link into its dependencies.
  levels: {
    'archive/case-collision': 'off',
    'hygiene/cache': 'off',
    'hygiene/long-path': 'off',
    'link/absolute-target': 'warning',
    'link/escapes-root': 'warning',
    'link/missing-target': 'off',
    'path/reserved-name': 'off',
    'path/windows-name': 'off',
  },
  parts: {
    isPart: (path) => /^(?:info|pkg)-[^/]+\.tar\.zst$/.test(path),
    assemble: async (stored) => (await import('./members.js')).assembleConda(stored),
  },
  keeps: (path) => KEPT_FILES.includes(path),
  facts: [SHA256],
  loadRules: async () => [(await import('./rule-set.js')).CONDA_RULES],
};

export const conda: Format = { profiles: [CONDA] };
