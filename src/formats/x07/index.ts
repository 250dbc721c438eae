import type { Format, Profile } from '../profile.js';
import { type Spec, standardSpec } from './spec.js';

const INDEX_FILE = 'arch/archive/index.x07archive.json';
const CONTAINERS = { tar_v1: 'tar', tgz_v1: 'tar.gz', zip_v1: 'zip' } as const;

const SPECS = new WeakMap<Profile, Spec>();

/** The x07 profile that a profile is or extends. */
export function specBehind(profile: Profile | undefined): Spec | undefined {
  return profile && (SPECS.get(profile) ?? specBehind(profile.parent));
}

function toProfile(spec: Spec): Profile {
  const { limits, kind } = spec;
  const hasRatio = kind === 'tgz_v1' && limits.max_inflate_ratio_x100 > 0;
  const caps = {
    max_entries: limits.max_entries,
    max_entry_bytes: limits.max_file_bytes,
    max_total_bytes: limits.max_total_out_bytes,
    max_path_bytes: spec.path_policy.max_path_bytes,
    ...(hasRatio && { max_ratio: limits.max_inflate_ratio_x100 / 100 }),
  };
  const profile: Profile = {
    id: spec.id,
    summary: `x07 safe ${CONTAINERS[kind]} archive under posix_strict_v1`,
    extensions: [],
    containers: [CONTAINERS[kind]],
    caps,
    // x07 applies its ratio at any size, and counts only the files of a tar.
    limitsFor: () => ({ caps, ratioFloor: 0, counts: kind === 'zip_v1' ? undefined : ({ type }) => type === 'file' }),
    // The path cap is one step of posix_strict_v1, and is reported there.
    levels: {
      'tar/no-end-marker': 'off',
      'caps/path-bytes': 'off',
      'archive/duplicate-path': 'warning',
      'archive/file-as-parent': 'warning',
    },
    layout: { place: ({ type, path }) => (type === 'file' ? { path, mode: 0o644 } : undefined) },
    loadRules: async () => [(await import('./rule-set.js')).rulesFor(spec)],
  };
  SPECS.set(profile, spec);
  return profile;
}

export const x07: Format = {
  profiles: (['tar', 'tgz', 'zip'] as const).map(standardSpec).map(toProfile),
  declaredProfiles: {
    marker: INDEX_FILE,
    read: async (cwd) => (await import('./declared-profiles.js')).readDeclaredProfiles(cwd, INDEX_FILE),
    toProfile: (declaration) => toProfile(declaration as Spec),
  },
};
