import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import { rootFolderOf } from '../../rules/root-folder.js';
import { isInRootFolder } from '../../rules/tree.js';
import type { Format, Profile } from '../profile.js';

const CRATE: Profile = {
  id: 'crate',
  summary: 'Rust crate, by the rules of Cargo and its public registry',
  extensions: ['.crate'],
  containers: ['tar.gz'],
  caps: { ...ARCHIVE_CAPS, max_archive_bytes: 10 * MiB, max_total_bytes: 512 * MiB },
  hygiene: 'content',
  rootOf: rootFolderOf('Cargo.toml'),
  keeps: ({ path }) => isInRootFolder(path.toLowerCase(), 'cargo.toml'),
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const crate: Format = { profiles: [CRATE], rules: async () => (await import('./rules.js')).rules };
