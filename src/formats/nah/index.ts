import { ARCHIVE_CAPS } from '../../package/caps.js';
import type { Format, Profile } from '../profile.js';
import { SECTION_SEARCH } from './embedded.js';
import { APP_MANIFESTS, KIT_MANIFESTS } from './files.js';

function profileOf(id: 'nap' | 'nak', summary: string, manifests: readonly string[]): Profile {
  return {
    id,
    summary,
    ecosystem: id,
    extensions: [`.${id}`],
    containers: ['tar.gz'],
    caps: ARCHIVE_CAPS,
    keeps: (path) => manifests.includes(path),
    loadRules: async () => [(await import('./rule-set.js')).NAH_RULES[id]],
    layout: { place: ({ path, type, mode }) => ({ path, mode: type === 'directory' || mode & 0o111 ? 0o755 : 0o644 }) },
    loadPacker: async () => (await import('./pack.js')).packNah,
  };
}

export const nah: Format = {
  profiles: [
    { ...profileOf('nap', 'NAH app, of any generation', APP_MANIFESTS), facts: [SECTION_SEARCH] },
    profileOf('nak', 'NAH kit, of any generation', KIT_MANIFESTS),
  ],
};
