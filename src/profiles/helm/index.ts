import { ARCHIVE_CAPS } from '../../model/caps.js';
import { MiB } from '../../model/units.js';
import { findInRootFolder, isNamedAfterRoot, rootFolderOf } from '../../rules/root-folder.js';
import { normalise } from '../../rules/tree.js';
import type { Format, Profile } from '../profile.js';

const PARSED =
  /^[^/]+\/(?:Chart\.yaml|Chart\.lock|values\.yaml|requirements\.yaml|charts\/[^/]+(?:\.tgz|\/Chart\.yaml))$/;

const HELM: Profile = {
  id: 'helm',
  summary: 'Helm chart, as helm package writes it',
  extensions: [],
  recognition: {
    extensions: ['.tgz', '.tar.gz'],
    matches: (_name, entries) => findInRootFolder(entries, 'Chart.yaml') !== undefined,
    staysLikely: isNamedAfterRoot,
  },
  containers: ['tar.gz'],
  caps: { ...ARCHIVE_CAPS, max_total_bytes: 100 * MiB, max_entry_bytes: 5 * MiB, max_manifest_bytes: 50 * MiB },
  hygiene: 'content',
  rootOf: rootFolderOf('Chart.yaml'),
  keeps: ({ path }) => PARSED.test(normalise(path)),
  judge: async () => (await import('./judge.js')).JUDGE,
};

export const helm: Format = { profiles: [HELM], rules: async () => (await import('./rules.js')).rules };
