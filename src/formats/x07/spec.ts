import { GiB, MiB } from '../../text/units.js';

export type Kind = 'tar' | 'tgz' | 'zip';

/** An x07 archive profile, in the words of its own file, with every default filled in. */
export interface Spec {
  id: string;
  kind: `${Kind}_v1`;
  path_policy: {
    reject_non_utf8: boolean;
    reject_absolute: boolean;
    reject_parent: boolean;
    reject_backslash: boolean;
    max_path_bytes: number;
    max_segment_bytes: number;
  };
  limits: {
    max_entries: number;
    max_total_out_bytes: number;
    max_file_bytes: number;
    /** 0 means not set, here and in the ratio. */
    max_inflate_out_bytes: number;
    max_inflate_ratio_x100: number;
  };
  format_opts: { tar_allow_pax: boolean; tar_allow_gnu_longname: boolean };
}

export function standardSpec(kind: Kind): Spec {
  return {
    id: `${kind}_extract_safe_v1`,
    kind: `${kind}_v1`,
    path_policy: {
      reject_non_utf8: true,
      reject_absolute: true,
      reject_parent: true,
      reject_backslash: true,
      max_path_bytes: 4096,
      max_segment_bytes: 255,
    },
    limits: {
      max_entries: 20_000,
      max_total_out_bytes: GiB,
      max_file_bytes: 256 * MiB,
      max_inflate_out_bytes: kind === 'tgz' ? GiB : 0,
      max_inflate_ratio_x100: kind === 'tgz' ? 20_000 : 0,
    },
    format_opts: { tar_allow_pax: true, tar_allow_gnu_longname: true },
  };
}
