import type { Rule } from '../../../rules/rule.js';
import { formatCount, formatSizePair } from '../../../text/units.js';
import type { Spec } from '../spec.js';

export const x07GzipMembers: Rule<Spec> = {
  id: 'x07/gzip-members',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A second gzip member or padding follows the first member (code 33).',
  why: 'x07 reads one member, and refuses a file that goes on after it.',
  example: 'The file has 2 gzip members; x07 reads exactly one.',
  fix: 'Compress the tar once with `gzip`, straight to a file.',
  check({ kind }, report, { archive }): void {
    const { gzip, padding } = archive.envelope;
    if (kind !== 'tgz_v1' || !gzip) return;
    if (gzip.members > 1) report(`The file has ${formatCount(gzip.members)} gzip members; x07 reads exactly one.`);
    else if (padding > 0)
      report(`${formatCount(padding)} zero bytes follow the gzip member; x07 allows nothing after it.`);
  },
};

export const x07InflateLimit: Rule<Spec> = {
  id: 'x07/inflate-limit',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'The inflated tar stream is larger than the profile allows (code 22).',
  why: 'x07 inflates the whole tar in memory, and stops at this size.',
  example: 'The inflated tar has 2.5 KiB; max_inflate_out_bytes is 2 KiB.',
  fix: 'Split the archive.',
  check({ kind, limits }, report, { archive }): void {
    const limit = limits.max_inflate_out_bytes;
    if (kind === 'tgz_v1' && limit > 0 && archive.streamBytes > limit)
      report(`The inflated tar has ${formatSizePair(archive.streamBytes, limit).join('; max_inflate_out_bytes is ')}.`);
  },
};
