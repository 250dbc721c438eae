import { type Entry, has, isLink, isPlainZipEntry } from '../../archive/entry.js';
import { formatCount, formatSizePair } from '../../model/units.js';
import { repeatsIn, sumOf } from '../../model/values.js';
import { checkDuplicates } from '../../rules/collisions.js';
import type { Package } from '../../rules/package.js';
import { filesOf } from '../../rules/tree.js';
import type { Judge } from '../profile.js';
import { flag } from './rules.js';
import type { Spec } from './spec.js';

const MAX_ZIP_NAME_BYTES = 81_920_000;

type RuleId = Parameters<typeof flag>[1];

/** posix_strict_v1: the first fault wins, in this order. */
function findPathFault(path: string, isUtf8: boolean, policy: Spec['path_policy']): [RuleId, string] | undefined {
  const length = Buffer.byteLength(path);
  if (policy.reject_non_utf8 && !isUtf8) return ['x07/path-not-utf8', 'The path is not valid UTF-8.'];
  if (length > policy.max_path_bytes)
    return [
      'x07/path-too-long',
      `The path has ${formatCount(length)} bytes; max_path_bytes is ${formatCount(policy.max_path_bytes)}.`,
    ];
  if (policy.reject_absolute && path.startsWith('/')) return ['x07/path-absolute', 'The path starts with a slash.'];
  if (policy.reject_backslash && path.includes('\\')) return ['x07/path-backslash', 'The path holds a backslash.'];
  for (const segment of path.replace(/^\//, '').split('/')) {
    const bytes = Buffer.byteLength(segment);
    if (bytes === 0) return ['x07/path-empty-segment', 'The path is empty or has an empty segment.'];
    if (bytes > policy.max_segment_bytes)
      return [
        'x07/segment-too-long',
        `A segment has ${formatCount(bytes)} bytes; the limit is ${policy.max_segment_bytes}.`,
      ];
    if (policy.reject_parent && segment === '..') return ['x07/path-parent', 'The path has a ".." segment.'];
  }
  return undefined;
}

function checkPath(pkg: Package, entry: Entry, { path_policy: policy, kind }: Spec): void {
  const isDirectory = entry.type === 'directory' && !has(entry, 'typedAsFile');
  for (const name of [entry.path, entry.alias].filter((known) => known !== undefined)) {
    const found = findPathFault(isDirectory ? name.replace(/\/$/, '') : name, !has(entry, 'notUtf8'), {
      ...policy,
      max_path_bytes: pkg.caps.max_path_bytes ?? Infinity,
    });
    if (!found) continue;
    // x07 skips a tar's directories, so their names cannot fail it.
    flag(pkg, ...found, { entry: entry.path, severity: isDirectory && kind !== 'zip_v1' ? 'warning' : undefined });
    return;
  }
}

function checkTar(pkg: Package, spec: Spec): void {
  const { tar_allow_pax: allowsPax, tar_allow_gnu_longname: allowsLongName } = spec.format_opts;
  for (const entry of pkg.entries) {
    const where = { entry: entry.path };
    if (isLink(entry))
      flag(pkg, 'x07/skipped-link', `The ${entry.type} is skipped: it is neither listed nor extracted.`, where);
    else if (entry.type === 'device' || entry.type === 'fifo')
      flag(pkg, 'x07/skipped-special', `The ${entry.type} is skipped: it is neither listed nor extracted.`, where);
    else checkPath(pkg, entry, spec);
    if (!allowsPax && has(entry, 'pax'))
      flag(pkg, 'x07/unsupported-feature', 'The entry has a pax header; tar_allow_pax is false.', where);
    if (!allowsLongName && has(entry, 'gnuLongName'))
      flag(pkg, 'x07/unsupported-feature', 'The entry has a GNU long name; tar_allow_gnu_longname is false.', where);
  }
  checkDuplicates(pkg, filesOf(pkg.entries));
}

function checkGzip(pkg: Package, { limits }: Spec): void {
  const { envelope, streamBytes } = pkg.reading;
  const members = envelope.gzip?.members ?? 0;
  if (members > 1)
    flag(pkg, 'x07/gzip-members', `The file has ${formatCount(members)} gzip members; x07 reads exactly one.`);
  else if (envelope.gzip && envelope.padding > 0)
    flag(
      pkg,
      'x07/gzip-members',
      `${formatCount(envelope.padding)} zero bytes follow the gzip member; x07 allows nothing after it.`,
    );
  if (limits.max_inflate_out_bytes > 0 && streamBytes > limits.max_inflate_out_bytes) {
    flag(
      pkg,
      'x07/inflate-limit',
      `The inflated tar has ${formatSizePair(streamBytes, limits.max_inflate_out_bytes).join('; max_inflate_out_bytes is ')}.`,
    );
  }
}

function checkZip(pkg: Package, spec: Spec): void {
  const { entries } = pkg;
  if (pkg.reading.envelope.zip64)
    flag(pkg, 'x07/unsupported-feature', "The directory's place or count is given only in zip64 fields.");
  for (const entry of entries) {
    const where = { entry: entry.path };
    checkPath(pkg, entry, spec);
    if (entry.type === 'symlink') flag(pkg, 'x07/symlink', 'The entry is a symbolic link.', where);
    if (has(entry, 'zip64'))
      flag(pkg, 'x07/unsupported-feature', "The entry's size or offset is given only in a zip64 field.", where);
    else if (!isPlainZipEntry(entry))
      flag(pkg, 'x07/unsupported-feature', 'The entry is encrypted, or neither stored nor deflated.', where);
    else if (entry.type === 'device') flag(pkg, 'x07/unsupported-feature', 'The entry is a device.', where);
  }
  const repeats = new Set(repeatsIn(entries, ({ path }) => path));
  for (const index of repeats)
    flag(pkg, 'x07/duplicate-name', 'An earlier entry has the same name.', { entry: entries[index]?.path });
  checkDuplicates(
    pkg,
    filesOf(entries).filter(({ index }) => !repeats.has(index)),
  );
  const nameBytes = sumOf(entries, ({ path }) => Buffer.byteLength(path));
  if (nameBytes > MAX_ZIP_NAME_BYTES)
    flag(
      pkg,
      'x07/name-bytes',
      `The names add up to ${formatCount(nameBytes)} bytes; the limit is ${formatCount(MAX_ZIP_NAME_BYTES)}.`,
    );
}

export function judgeFor(spec: Spec): Judge {
  return {
    entries(pkg): void {
      if (spec.kind === 'zip_v1') checkZip(pkg, spec);
      else checkTar(pkg, spec);
      if (spec.kind === 'tgz_v1') checkGzip(pkg, spec);
    },
  };
}
