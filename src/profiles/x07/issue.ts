import type { Entry } from '../../archive/entry.js';
import type { Fault } from '../../model/rule.js';
import type { Package } from '../../rules/package.js';
import type { Kind } from './spec.js';

export type Operation = 'list' | 'extract-tree' | 'extract';

/** An `x07.archive.issue@0.1.0`, less the keys that the call decides. */
export interface Problem {
  kind: string;
  code: number;
  detail: number;
  message: string;
  expected_form: string;
  rewrite_hint: string;
  path: string;
}

const PATH_DETAILS: Record<string, number> = {
  'x07/path-not-utf8': 1,
  'x07/path-absolute': 2,
  'x07/path-parent': 3,
  'x07/path-backslash': 4,
  'x07/path-too-long': 5,
  'x07/segment-too-long': 6,
  'x07/path-empty-segment': 7,
};

const GZIP_DETAILS: Record<string, number> = {
  'archive/empty-file': 1,
  'compression/truncated': 1,
  'compression/bad-header': 2,
  'compression/corrupt': 3,
  'compression/trailing-data': 3,
  'x07/gzip-members': 3,
  'compression/bad-checksum': 4,
};

/** By rule: the kind, the code, and the detail in a zip. In a tar the detail is 0. */
const CODES: Record<string, [kind: string, code: number, zipDetail: number]> = {
  'caps/ratio': ['inflate_ratio_limit', 21, 0],
  'x07/inflate-limit': ['inflate_output_limit', 22, 0],
  'caps/entries': ['entry_limit', 2, 5],
  'x07/name-bytes': ['entry_limit', 2, 5],
  'caps/entry-bytes': ['output_limit', 3, 5],
  'caps/total-bytes': ['output_limit', 3, 0],
  'caps/archive-bytes': ['output_limit', 3, 0],
  'zip/bad-crc': ['checksum_mismatch', 4, 4],
  'x07/duplicate-name': ['duplicate_name', 5, 7],
  'x07/symlink': ['symlink_denied', 6, 0],
};

const EXPECTED_FORMS: Record<string, string> = {
  path_policy: 'a relative UTF-8 path with single forward slashes and no ".." segment',
  gzip_decompress: 'exactly one whole gzip member',
  invalid_archive: 'a whole, well-formed archive of the format of the profile',
  checksum_mismatch: 'entries that match their CRC-32',
  duplicate_name: 'entries with distinct names',
  symlink_denied: 'regular files and directories only',
};

function classify(id: string, format: Kind, pkg: Package): [kind: string, code: number, detail: number] {
  const { container } = pkg.reading.envelope;
  const isGzip = container === 'tar.gz';
  const pathDetail = PATH_DETAILS[id];
  if (pathDetail) return ['path_policy', 100 + pathDetail, pathDetail];
  const gzipDetail =
    format !== 'tgz'
      ? undefined
      : isGzip
        ? id === 'archive/empty-file'
          ? undefined
          : GZIP_DETAILS[id]
        : pkg.size < 18
          ? 1
          : 2;
  if (gzipDetail) return ['gzip_decompress', 30 + gzipDetail, gzipDetail];
  // A zip without a usable end record is detail 2; one too short to hold any is detail 1.
  const isEndUnusable =
    container !== 'zip' || ['zip/ambiguous-end', 'zip/multi-disk', 'zip/trailing-data'].includes(id);
  const [kind, code, detail] = CODES[id] ?? [
    'invalid_archive',
    1,
    pkg.size < 22 || id === 'zip/overlap' ? 1 : isEndUnusable ? 2 : 3,
  ];
  return [kind, code, format === 'zip' ? detail : 0];
}

/** x07 stops at its first fault: in the container, then in the gzip stream, then entry by entry. */
function rank({ rule: { id }, entry }: Fault, pkg: Package, positions: ReadonlyMap<string, number>): number {
  if (id === 'archive/wrong-container') return -4;
  if (id === 'caps/ratio') return (pkg.caps.max_ratio ?? 0) * pkg.size <= 2 ** 30 ? -3 : -1;
  if (id === 'x07/inflate-limit' || id in GZIP_DETAILS) return -2;
  if (id === 'caps/entries') return pkg.reading.envelope.container === 'zip' ? -1 : (pkg.caps.max_entries ?? 0) - 0.5;
  if (id === 'caps/read-stopped') return Infinity;
  return (positions.get(entry ?? '\0') ?? pkg.entries.length) + (id in PATH_DETAILS ? 0 : id in CODES ? 0.2 : 0.4);
}

function lossyPath(entry: Entry | undefined): string | undefined {
  return entry && (entry.lossyPath ?? Buffer.from(entry.path, 'latin1').toString());
}

export function problemOf(errors: readonly Fault[], format: Kind, pkg: Package): Problem {
  const positions = new Map(pkg.entries.map(({ path, index }) => [path, index]));
  const first = errors.reduce((best, fault) =>
    rank(fault, pkg, positions) < rank(best, pkg, positions) ? fault : best,
  );
  const [kind, code, detail] = classify(first.rule.id, format, pkg);
  const path = code === 101 ? lossyPath(pkg.entries[positions.get(first.entry ?? '') ?? -1]) : first.entry;
  const expected_form = EXPECTED_FORMS[kind] ?? 'an archive within the limits of the profile';
  return {
    kind,
    code,
    detail,
    message: first.message,
    expected_form,
    rewrite_hint: first.rule.fix,
    path: kind === 'path_policy' ? (path ?? '') : '',
  };
}

export function issueOf(problem: Problem, operation: Operation, format: Kind | undefined, profileId: string): object {
  const names = format
    ? {
        list: `std.archive.${format}.list_v1`,
        'extract-tree': `std.archive.${format}.extract_tree_v1`,
        extract: `os.archive.${format}_extract_to_fs_v1`,
      }
    : { list: 'std.archive', 'extract-tree': 'std.archive', extract: 'os.archive' };
  return { ...problem, op: names[operation], profile_id: profileId, schema_version: 'x07.archive.issue@0.1.0' };
}
