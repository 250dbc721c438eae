import { type EntryType, hasFeature, isPlainZipEntry } from '../../../archive/entry.js';
import type { Package } from '../../../package/package.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import type { Spec } from '../spec.js';

function reportSkipped({ kind }: Spec, { entries }: Package, types: readonly EntryType[], report: ReportFault): void {
  if (kind === 'zip_v1') return;
  for (const { type, path } of entries)
    if (types.includes(type)) report(`The ${type} is skipped: it is neither listed nor extracted.`, { entry: path });
}

function checkTarFeatures({ format_opts: options }: Spec, { entries }: Package, report: ReportFault): void {
  for (const entry of entries) {
    if (!options.tar_allow_pax && hasFeature(entry, 'pax'))
      report('The entry has a pax header; tar_allow_pax is false.', { entry: entry.path });
    if (!options.tar_allow_gnu_longname && hasFeature(entry, 'gnuLongName'))
      report('The entry has a GNU long name; tar_allow_gnu_longname is false.', { entry: entry.path });
  }
}

function checkZipFeatures({ archive, entries }: Package, report: ReportFault): void {
  if (archive.envelope.zip64) report("The directory's place or count is given only in zip64 fields.");
  for (const entry of entries) {
    const location = { entry: entry.path };
    if (hasFeature(entry, 'zip64')) report("The entry's size or offset is given only in a zip64 field.", location);
    else if (!isPlainZipEntry(entry)) report('The entry is encrypted, or neither stored nor deflated.', location);
    else if (entry.type === 'device') report('The entry is a device.', location);
  }
}

export const x07SkippedLink: Rule<Spec> = {
  id: 'x07/skipped-link',
  class: 'path_traversal',
  level: 'warning',
  summary: 'A tar holds a link, which x07 never lists or extracts.',
  why: 'The extraction succeeds, and the file is missing.',
  example: '../a: The symlink is skipped: it is neither listed nor extracted.',
  fix: 'Pack the file itself (`tar -h --hard-dereference`).',
  check: (spec, report, pkg) => reportSkipped(spec, pkg, ['symlink', 'hardlink'], report),
};

export const x07SkippedSpecial: Rule<Spec> = {
  id: 'x07/skipped-special',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A tar holds a device or FIFO, which x07 never lists or extracts.',
  why: 'The extraction succeeds without it, and other unpackers would create it.',
  example: 'b: The fifo is skipped: it is neither listed nor extracted.',
  fix: 'Leave it out of the archive.',
  check: (spec, report, pkg) => reportSkipped(spec, pkg, ['device', 'fifo'], report),
};

export const x07Symlink: Rule<Spec> = {
  id: 'x07/symlink',
  class: 'path_traversal',
  level: 'error',
  summary: 'A zip holds a symbolic link (code 6).',
  why: 'x07 refuses the whole archive.',
  example: 'a: The entry is a symbolic link.',
  fix: 'Pack the file itself: run `zip` without `-y`.',
  check({ kind }, report, { entries }): void {
    for (const { type, path } of kind === 'zip_v1' ? entries : [])
      if (type === 'symlink') report('The entry is a symbolic link.', { entry: path });
  },
};

export const x07UnsupportedFeature: Rule<Spec> = {
  id: 'x07/unsupported-feature',
  class: 'invalid_archive',
  level: 'error',
  summary:
    'The archive needs zip64, a method besides stored and deflate, or tar headers that the profile turns off (code 1).',
  why: 'x07 refuses the whole archive.',
  example: 'a: The entry is encrypted, or neither stored nor deflated.',
  fix: 'Pack without that feature.',
  check(spec, report, pkg): void {
    if (spec.kind === 'zip_v1') checkZipFeatures(pkg, report);
    else checkTarFeatures(spec, pkg, report);
  },
};
