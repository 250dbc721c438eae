import { ARCHIVE_CAPS } from '../../package/caps.js';
import { NATIVE_HEADER } from '../../package/native-header.js';
import { BIN_SHEBANG, ROOT_LEVELS } from '../../package/root-file-system.js';
import type { Format, Profile } from '../profile.js';
import { KEPT_FILES, MD5 } from './files.js';

const DEB: Profile = {
  id: 'deb',
  summary: 'Debian package, by the rules of dpkg',
  ecosystem: 'deb',
  extensions: ['.deb', '.udeb', '.ddeb'],
  magic: /^!<arch>\ndebian-binary/,
  containers: ['ar'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  levels: ROOT_LEVELS,
  parts: {
    isPart: (path) => /^(?:control|data)\.tar(?:\.\w+)?$/.test(path),
    assemble: async (stored) => (await import('./members.js')).assembleDeb(stored),
  },
  keeps: (path) => KEPT_FILES.includes(path),
  facts: [MD5, NATIVE_HEADER, BIN_SHEBANG],
  loadRules: async () => [(await import('./rule-set.js')).DEB_RULES],
};

export const deb: Format = { profiles: [DEB] };
