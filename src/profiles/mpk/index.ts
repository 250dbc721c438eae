import { GiB, MiB } from '../../model/units.js';
import type { Format, Profile } from '../profile.js';
import { destinationOf, extensionOf, isContract, isSequence } from './files.js';

const TAR_EXTENSIONS = ['.tar.gz', '.tgz', '.tar'];

const SHARED = {
  levels: { 'tar/no-end-marker': 'off' },
  errorClasses: ['invalid_archive', 'path_traversal', 'schema_error', 'unsupported_version', 'size_limit_exceeded'],
  layout: {
    folders: ['etc', 'lib', 'share'],
    place(entry): { path: string; mode: number } | undefined {
      const path = destinationOf(entry);
      return path === undefined ? undefined : { path, mode: 0o644 };
    },
  },
} satisfies Partial<Profile>;

const SHARED_CAPS = { max_total_bytes: 8 * GiB, max_entries: 2048, max_json_depth: 64, max_manifest_bytes: 32 * MiB };

const FIRST: Profile = {
  ...SHARED,
  id: 'mpk',
  summary: 'SiMa.ai model pack with a pipeline_sequence.json',
  extensions: ['.mpk'],
  recognition: {
    extensions: TAR_EXTENSIONS,
    matches: (_name, entries) => entries.some(isSequence),
    staysLikely: (entry) => entry.type !== 'file' || destinationOf(entry) !== undefined,
  },
  containers: ['tar.gz', 'tar'],
  caps: { ...SHARED_CAPS, max_archive_bytes: 512 * MiB, max_entry_bytes: 256 * MiB },
  keeps: (entry) => extensionOf(entry) === '.json',
  judge: async () => (await import('./judge.js')).FIRST_GENERATION,
};

const SECOND: Profile = {
  ...SHARED,
  id: 'mpk-v2',
  summary: 'SiMa.ai model pack with an mpk.json contract',
  extensions: [],
  recognition: {
    extensions: TAR_EXTENSIONS,
    matches: (name, entries) => entries.some(isContract) && (name.endsWith('.tar.gz') || !entries.some(isSequence)),
    staysLikely: () => true,
  },
  containers: ['tar.gz'],
  caps: { ...SHARED_CAPS, max_archive_bytes: 8 * GiB, max_entry_bytes: 8 * GiB },
  keeps: isContract,
  judge: async () => (await import('./judge.js')).SECOND_GENERATION,
};

// A current pack often holds both descriptions, so the contract file is looked for first.
export const mpk: Format = { profiles: [SECOND, FIRST], rules: async () => (await import('./rules.js')).rules };
