import type { Rule } from '../../../rules/rule.js';
import { formatCount } from '../../../text/units.js';
import { repeatsIn, sumOf } from '../../../util/collections.js';
import type { Spec } from '../spec.js';

const MAX_NAME_BYTES = 81_920_000;

export const x07DuplicateName: Rule<Spec> = {
  id: 'x07/duplicate-name',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A zip repeats a name byte for byte (code 5).',
  why: 'x07 refuses the whole archive.',
  example: 'a: An earlier entry has the same name.',
  fix: 'Add each file once.',
  check({ kind }, report, { entries }): void {
    if (kind !== 'zip_v1') return;
    for (const index of repeatsIn(entries, ({ path }) => path))
      report('An earlier entry has the same name.', { entry: entries[index]?.path });
  },
};

export const x07NameBytes: Rule<Spec> = {
  id: 'x07/name-bytes',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: "A zip's names add up to more than 81,920,000 bytes (code 2).",
  why: 'x07 refuses the whole archive.',
  example: 'The names add up to 81,940,500 bytes; the limit is 81,920,000.',
  fix: 'Shorten the names, or split the archive.',
  check({ kind }, report, { entries }): void {
    const bytes = kind === 'zip_v1' ? sumOf(entries, ({ path }) => Buffer.byteLength(path)) : 0;
    if (bytes > MAX_NAME_BYTES)
      report(`The names add up to ${formatCount(bytes)} bytes; the limit is ${formatCount(MAX_NAME_BYTES)}.`);
  },
};
