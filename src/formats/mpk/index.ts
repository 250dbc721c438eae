import type { ErrorClass } from '../../faults/taxonomy.js';
import { GiB, MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { destinationOf, extensionOf, isBinary, isContract, isSequence } from './files.js';

const TAR_EXTENSIONS = ['.tar.gz', '.tgz', '.tar'];

/** The loader's own taxonomy, which has no class for the other errors. */
const ERROR_CLASSES: readonly ErrorClass[] = [
  'invalid_archive',
  'path_traversal',
  'schema_error',
  'unsupported_version',
  'size_limit_exceeded',
];

const SHARED = {
  levels: { 'tar/no-end-marker': 'off' },
  classOf: (rule, severity) =>
    severity !== 'error' || ERROR_CLASSES.includes(rule.class) ? rule.class : 'schema_error',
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
    matches: (_name, entries) => entries.some(isSequence) && entries.some(isBinary),
    staysLikely: (entry) => entry.type !== 'file' || destinationOf(entry) !== undefined,
  },
  containers: ['tar.gz', 'tar'],
  caps: { ...SHARED_CAPS, max_archive_bytes: 512 * MiB, max_entry_bytes: 256 * MiB },
  keeps: (path) => extensionOf({ path }) === '.json',
  loadRules: async () => [(await import('./rule-set.js')).FIRST_GENERATION],
};

const SECOND: Profile = {
  ...SHARED,
  id: 'mpk-v2',
  summary: 'SiMa.ai model pack with an mpk.json contract',
  extensions: [],
  recognition: {
    extensions: TAR_EXTENSIONS,
    matches: (name, entries) =>
      entries.some(isContract) && entries.some(isBinary) && (name.endsWith('.tar.gz') || !entries.some(isSequence)),
    staysLikely: () => true,
  },
  containers: ['tar.gz'],
  caps: { ...SHARED_CAPS, max_archive_bytes: 8 * GiB, max_entry_bytes: 8 * GiB },
  keeps: (_path, entry) => isContract(entry) || isSequence(entry),
  loadRules: async () => [(await import('./rule-set.js')).SECOND_GENERATION],
};

// A current pack often holds both descriptions, so the contract file is looked for first.
export const mpk: Format = { profiles: [SECOND, FIRST] };
