import { isPlainZipEntry } from '../../../archive/entry.js';
import type { Rule } from '../../../rules/rule.js';
import { formatSize, MiB } from '../../../text/units.js';
import { zipEntriesOf } from '../assets.js';

export const ctxpkgEntryType: Rule = {
  id: 'ctxpkg/entry-type',
  class: 'invalid_archive',
  level: 'error',
  summary: 'An entry is a link, a special file, encrypted, or neither stored nor deflated.',
  why: "The format's readers refuse the package.",
  example: 'assets/a: The entry is a symlink; a package holds only files.',
  fix: 'Pack plain files with deflate.',
  checkEntries(pkg, report): void {
    for (const entry of zipEntriesOf(pkg)) {
      const { type, path } = entry;
      if (type !== 'file' && type !== 'directory')
        report(`The entry is a ${type}; a package holds only files.`, { entry: path });
      else if (!isPlainZipEntry(entry))
        report('The entry is encrypted, or neither stored nor deflated.', { entry: path });
    }
  },
};

export const ctxpkgEntryRatio: Rule = {
  id: 'ctxpkg/entry-ratio',
  class: 'size_limit_exceeded',
  level: 'error',
  summary: 'An entry above 1 MiB inflates more than `max_ratio` times.',
  why: "The format's readers take it for a decompression bomb.",
  example: 'assets/a: 1 KiB inflate to 1 MiB; max_ratio is 200.',
  fix: 'Store the entry uncompressed, or raise `max_ratio`.',
  checkEntries(pkg, report): void {
    const { max_ratio: maxRatio = Infinity } = pkg.limits.caps;
    for (const { path, size, storedSize } of zipEntriesOf(pkg)) {
      if (size > MiB && size > maxRatio * storedSize)
        report(`${formatSize(storedSize)} inflate to ${formatSize(size)}; max_ratio is ${maxRatio}.`, { entry: path });
    }
  },
};
