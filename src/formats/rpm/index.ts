import { ARCHIVE_CAPS } from '../../package/caps.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import { BIN_SHEBANG, ROOT_LEVELS } from '../../package/root-file-system.js';
import type { Format, Profile } from '../profile.js';

const RPM_PACKAGE: Profile = {
  id: 'rpm',
  summary: 'RPM package, binary or source, by the rules of rpm',
  ecosystem: 'rpm',
  extensions: ['.rpm'],
  magic: /^\xed\xab\xee\xdb/,
  containers: ['rpm'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  levels: ROOT_LEVELS,
  facts: [NATIVE_HEADER, BIN_SHEBANG],
  loadRules: async () => [(await import('./rule-set.js')).RPM_RULES],
};

export const rpm: Format = { profiles: [RPM_PACKAGE] };
