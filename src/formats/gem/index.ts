import { ARCHIVE_CAPS } from '../../package/caps.js';
import { SHEBANG } from '../../package/shebang.js';
import { ENTRY_RULES } from '../../rules/index.js';
import type { Format, Profile } from '../profile.js';
import { DATA_HASHES, MEMBER } from './files.js';

const GEM: Profile = {
  id: 'gem',
  summary: 'Ruby gem, by the rules of RubyGems and its public registry',
  ecosystem: 'gem',
  extensions: ['.gem'],
  magic: /^metadata\.gz\0/,
  containers: ['tar'],
  caps: ARCHIVE_CAPS,
  hygiene: 'content',
  expectsSamples: true,
  parts: {
    isPart: (path) => path === MEMBER.data,
    facts: [...DATA_HASHES.values()],
    assemble: async (stored) => (await import('./members.js')).assembleGem(stored),
  },
  keeps: (path) => [MEMBER.metadata, MEMBER.plainMetadata, MEMBER.checksums].includes(path),
  facts: [SHEBANG],
  loadRules: async () => [ENTRY_RULES, (await import('./rule-set.js')).GEM_RULES],
};

export const gem: Format = { profiles: [GEM] };
