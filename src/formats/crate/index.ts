import { ARCHIVE_CAPS } from '../../package/caps.js';
import { heldSources } from '../../package/facts.js';
import { rootFolderOf } from '../../package/root-folder.js';
import { ENTRY_RULES } from '../../rules/index.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';

/** A file in the root that is no longer than this may be only the text of a link. */
const MAX_LINK_BYTES = 256;

const CRATE: Profile = {
  id: 'crate',
  summary: 'Rust crate, by the rules of Cargo and its public registry',
  ecosystem: 'cargo',
  extensions: ['.crate'],
  containers: ['tar.gz'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 10 * MiB, max_total_bytes: 512 * MiB },
  hygiene: 'content',
  rootOf: rootFolderOf('Cargo.toml'),
  keeps: (path, { size }) =>
    /^[^/]+\/cargo\.toml(?:\.orig)?$/i.test(path) || (size <= MAX_LINK_BYTES && /^[^/]+\/[^/]+$/.test(path)),
  facts: [heldSources(/\.rs$/)],
  loadRegistryClient: async () => (await import('./registry.js')).askCargo,
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).CRATE_RULES],
};

export const crate: Format = { profiles: [CRATE] };
