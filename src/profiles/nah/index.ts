import { ARCHIVE_CAPS } from '../../model/caps.js';
import { normalise } from '../../rules/tree.js';
import type { Format, Profile } from '../profile.js';
import { APP_MANIFESTS, KIT_MANIFESTS } from './files.js';
import { SECTION_SEARCH } from './sections.js';

function profileOf(id: 'nap' | 'nak', summary: string, manifests: readonly string[]): Profile {
  return {
    id,
    summary,
    extensions: [`.${id}`],
    containers: ['tar.gz'],
    caps: ARCHIVE_CAPS,
    keeps: ({ path }) => manifests.includes(normalise(path)),
    judge: async () => (await import('./judge.js')).JUDGES[id],
    layout: { place: ({ path, type, mode }) => ({ path, mode: type === 'directory' || mode & 0o111 ? 0o755 : 0o644 }) },
    packer: async () => (await import('./pack.js')).packNah,
  };
}

export const nah: Format = {
  profiles: [
    { ...profileOf('nap', 'NAH app, of any generation', APP_MANIFESTS), probes: [SECTION_SEARCH] },
    profileOf('nak', 'NAH kit, of any generation', KIT_MANIFESTS),
  ],
  rules: async () => (await import('./rules.js')).rules,
};
