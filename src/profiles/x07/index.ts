import type { Format, Profile } from '../profile.js';
import { type Spec, standardSpec } from './spec.js';

const INDEX_FILE = 'arch/archive/index.x07archive.json';

const CONTAINERS = { tar_v1: 'tar', tgz_v1: 'tar.gz', zip_v1: 'zip' } as const;

function toProfile(spec: Spec): Profile {
  const { limits, kind } = spec;
  const hasRatio = kind === 'tgz_v1' && limits.max_inflate_ratio_x100 > 0;
  return {
    id: spec.id,
    summary: `x07 safe ${CONTAINERS[kind]} archive under posix_strict_v1`,
    family: 'x07',
    extensions: [],
    containers: [CONTAINERS[kind]],
    caps: {
      max_entries: limits.max_entries,
      max_entry_bytes: limits.max_file_bytes,
      max_total_bytes: limits.max_total_out_bytes,
      max_path_bytes: spec.path_policy.max_path_bytes,
      ...(hasRatio && { max_ratio: limits.max_inflate_ratio_x100 / 100 }),
    },
    ratioFloor: 0,
    countsAsEntry: kind === 'zip_v1' ? undefined : ({ type }) => type === 'file',
    // The path cap is one step of posix_strict_v1, and is reported there.
    levels: {
      'tar/no-end-marker': 'off',
      'caps/path-bytes': 'off',
      'archive/duplicate-path': 'warning',
      'archive/file-as-parent': 'warning',
    },
    layout: { place: ({ type, path }) => (type === 'file' ? { path, mode: 0o644 } : undefined) },
    judge: async () => (await import('./judge.js')).judgeFor(spec),
  };
}

export const x07: Format = {
  profiles: (['tar', 'tgz', 'zip'] as const).map(standardSpec).map(toProfile),
  rules: async () => (await import('./rules.js')).rules,
  workspace: {
    marker: INDEX_FILE,
    read: async (cwd) => (await import('./workspace.js')).readWorkspace(cwd, INDEX_FILE),
    toProfile: (declaration) => toProfile(declaration as Spec),
  },
};
