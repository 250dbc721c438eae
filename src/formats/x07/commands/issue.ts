import { END_RECORD } from '../../../archive/containers/zip/layout.js';
import type { Entry } from '../../../archive/entry.js';
import type { Fault } from '../../../faults/fault.js';
import type { Package } from '../../../package/package.js';
import { GiB } from '../../../text/units.js';
import type { Kind } from '../spec.js';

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

const GZIP_DETAIL = { cutShort: 1, badHeader: 2 };
const ZIP_DETAIL = { cutShort: 1, badEndRecord: 2, badEntry: 3 };
const MIN_GZIP_BYTES = 18;
const END_RECORD_RULES = ['zip/ambiguous-end', 'zip/multi-disk', 'zip/trailing-data'];

/** The detail of a fault that x07 meets while it inflates a tgz. */
function gzipDetailOf(id: string, { archive, size }: Package): number | undefined {
  if (archive.envelope.container !== 'tar.gz')
    return size < MIN_GZIP_BYTES ? GZIP_DETAIL.cutShort : GZIP_DETAIL.badHeader;
  // A sound gzip stream of nothing is a fault of the tar.
  return id === 'archive/empty-file' ? undefined : GZIP_DETAILS[id];
}

function invalidZipDetail(id: string, { archive, size }: Package): number {
  if (size < END_RECORD.bytes || id === 'zip/overlap') return ZIP_DETAIL.cutShort;
  return archive.envelope.container !== 'zip' || END_RECORD_RULES.includes(id)
    ? ZIP_DETAIL.badEndRecord
    : ZIP_DETAIL.badEntry;
}

function classify(id: string, format: Kind, pkg: Package): [kind: string, code: number, detail: number] {
  const pathDetail = PATH_DETAILS[id];
  if (pathDetail) return ['path_policy', 100 + pathDetail, pathDetail];
  const gzipDetail = format === 'tgz' ? gzipDetailOf(id, pkg) : undefined;
  if (gzipDetail) return ['gzip_decompress', 30 + gzipDetail, gzipDetail];
  const [kind, code, detail] = CODES[id] ?? ['invalid_archive', 1, invalidZipDetail(id, pkg)];
  return [kind, code, format === 'zip' ? detail : 0];
}

/** The steps of x07 that come before any entry. An entry's faults rank by its index. */
const STEP = { container: -4, ratioWhileInflating: -3, inflating: -2, beforeEntries: -1 };
/** The order of x07's tests on one entry. */
const WITHIN_ENTRY = { count: -0.5, path: 0, limits: 0.2, other: 0.4 };

/** x07 stops at its first fault, which is the one of the lowest rank. */
function rank({ rule: { id }, entry }: Fault, pkg: Package, positions: ReadonlyMap<string, number>): number {
  const { max_ratio: maxRatio = 0, max_entries: maxEntries = 0 } = pkg.limits.caps;
  if (id === 'archive/wrong-container') return STEP.container;
  // Of the ratio and the limit of 1 GiB, the lower is reached first.
  if (id === 'caps/ratio') return maxRatio * pkg.size <= GiB ? STEP.ratioWhileInflating : STEP.beforeEntries;
  if (id === 'x07/inflate-limit' || id in GZIP_DETAILS) return STEP.inflating;
  if (id === 'caps/entries')
    return pkg.archive.envelope.container === 'zip' ? STEP.beforeEntries : maxEntries + WITHIN_ENTRY.count;
  if (id === 'caps/read-stopped') return Infinity;
  const index = (entry === undefined ? undefined : positions.get(entry)) ?? pkg.entries.length;
  if (id in PATH_DETAILS) return index + WITHIN_ENTRY.path;
  return index + (id in CODES ? WITHIN_ENTRY.limits : WITHIN_ENTRY.other);
}

/** A name that is not UTF-8 as x07 shows it, with U+FFFD for its bad bytes. */
function lossyPath(entry: Entry | undefined): string | undefined {
  return entry && Buffer.from(entry.rawPath ?? entry.path, 'latin1').toString();
}

export function problemOf(errors: readonly Fault[], format: Kind, pkg: Package): Problem {
  const positions = new Map(pkg.entries.map(({ path, index }) => [path, index]));
  const first = errors.reduce((best, fault) =>
    rank(fault, pkg, positions) < rank(best, pkg, positions) ? fault : best,
  );
  const [kind, code, detail] = classify(first.rule.id, format, pkg);
  const path =
    first.rule.id === 'x07/path-not-utf8'
      ? lossyPath(pkg.entries[positions.get(first.entry ?? '') ?? -1])
      : first.entry;
  const expected_form = EXPECTED_FORMS[kind] ?? 'an archive within the limits of the profile';
  return {
    kind,
    code,
    detail,
    message: String(first.message),
    expected_form,
    rewrite_hint: first.rule.fix,
    path: kind === 'path_policy' ? (path ?? '') : '',
  };
}

/** x07's names for an operation. An issue gives the first. */
export function opNames(operation: Operation, format: Kind): [string, ...string[]] {
  if (operation === 'list') return [`std.archive.${format}.list_v1`];
  if (operation === 'extract-tree')
    return [`std.archive.${format}.extract_tree_v1`, `std.archive.${format}.extract_tree_from_arch_v1`];
  return [`os.archive.${format}_extract_to_fs_v1`, 'std.archive.extract_os.safe_extract_to_fs_path_v1'];
}

/** An `x07.archive.issue@0.1.0`. */
export interface X07Issue extends Problem {
  op: string;
  profile_id: string;
  schema_version: 'x07.archive.issue@0.1.0';
}

export function issueOf(problem: Problem, operation: Operation, format: Kind | undefined, profileId: string): X07Issue {
  const module = operation === 'extract' ? 'os.archive' : 'std.archive';
  const op = format ? opNames(operation, format)[0] : module;
  return { ...problem, op, profile_id: profileId, schema_version: 'x07.archive.issue@0.1.0' };
}
