import { hasFeature } from '../../archive/entry.js';
import type { Rule } from '../rule.js';

export const archiveSparseEntry: Rule = {
  id: 'archive/sparse-entry',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'A file is stored sparse, as bsdtar does unasked. In an npm package this is an error.',
  why: 'npm, BusyBox and many libraries skip such a file, or unpack its stored form under another name.',
  example: 'holes: The file is stored sparse, which not every unpacker reads.',
  fix: 'Pack with `bsdtar --no-read-sparse`, or with GNU tar and without `--sparse`.',
  checkEntries({ entries }, report): void {
    for (const entry of entries)
      if (hasFeature(entry, 'sparse'))
        report('The file is stored sparse, which not every unpacker reads.', { entry: entry.path, sharesCause: true });
  },
};
