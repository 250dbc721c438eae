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

export const ctxpkgExtension: Rule = {
  id: 'ctxpkg/extension',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A `.ctxpkg` is a zip, or a `.ctxpkgz` is JSON.',
  why: 'Readers choose their parser by the extension.',
  example: 'The name ends in .ctxpkg, which stands for JSON, but the file is a zip.',
  fix: 'Name a JSON package `.ctxpkg`, and a zip `.ctxpkgz`.',
  checkEntries({ fileName, archive }, report): void {
    const extension = /\.(?:l?ctxpkg|ctxpkgz)$/.exec(fileName.toLowerCase())?.[0];
    const { container } = archive.envelope;
    if (extension === '.ctxpkgz' && container === 'file')
      report('The name ends in .ctxpkgz, which stands for a zip, but the file is none.');
    else if (extension?.endsWith('ctxpkg') && container === 'zip')
      report(`The name ends in ${extension}, which stands for JSON, but the file is a zip.`);
  },
};
