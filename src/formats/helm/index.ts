import { ARCHIVE_CAPS } from '../../package/caps.js';
import { withoutFirstFolder } from '../../package/paths.js';
import { hasRootFolderWith, isNamedAfterRoot, rootFolderOf } from '../../package/root-folder.js';
import { ENTRY_RULES } from '../../rules/index.js';
import { MiB } from '../../text/units.js';
import type { Format, Profile } from '../profile.js';
import { CHART_FILES, PACKED_SUBCHART, SUBCHART_FILE } from './paths.js';

const HELM: Profile = {
  id: 'helm',
  summary: 'Helm chart, as helm package writes it',
  ecosystem: 'helm',
  extensions: [],
  recognition: {
    extensions: ['.tgz', '.tar.gz'],
    matches: (_name, entries) => hasRootFolderWith(entries, 'Chart.yaml'),
    staysLikely: isNamedAfterRoot,
  },
  containers: ['tar.gz'],
  caps: { ...ARCHIVE_CAPS, max_total_bytes: 100 * MiB, max_entry_bytes: 5 * MiB, max_manifest_bytes: 50 * MiB },
  hygiene: 'content',
  rootOf: rootFolderOf('Chart.yaml'),
  keeps: (path) => CHART_FILES.includes(withoutFirstFolder(path)) || SUBCHART_FILE.test(withoutFirstFolder(path)),
  opens: (path) => PACKED_SUBCHART.test(withoutFirstFolder(path)),
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).HELM_RULES],
};

export const helm: Format = { profiles: [HELM] };
