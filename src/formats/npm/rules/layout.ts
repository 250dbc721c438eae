import { filesOf, hasFeature, isLink } from '../../../archive/entry.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { formatCount, formatSize } from '../../../text/units.js';
import type { NpmPackage } from '../package-json.js';

const REFUSED_AT = { bytes: 200_000_000, files: 65_000 };

export const npmOutsideRoot: Rule = {
  id: 'npm/outside-root',
  class: 'invalid_archive',
  level: 'warning',
  summary:
    'An entry lies outside the root folder. Where it replaces a file of the package on install, this is an error.',
  why: "npm drops the first folder of every name, so the file lands among the package's own.",
  example: 'other/a.js: The file lies outside "package/".',
  fix: 'Write the tarball with `npm pack`.',
  checkPackage({ entries, root, tree }, report): void {
    const own = tree.under(root);
    for (const { path } of filesOf(entries).filter((file) => !normalise(file.path).startsWith(root))) {
      const rival = own.get(normalise(path).replace(/^[^/]*\/?/, ''));
      if (rival)
        report(msg`The file lies outside ${quote(root)}, and is installed over ${quote(rival.path)}.`, {
          entry: path,
          severity: 'error',
        });
      else report(msg`The file lies outside ${quote(root)}.`, { entry: path });
    }
  },
};

export const npmLinkEntry: Rule = {
  id: 'npm/link-entry',
  class: 'invalid_archive',
  level: 'error',
  kind: 'upload',
  summary: 'The tarball holds a link, which the registry refuses and the installer skips.',
  why: 'The upload fails, and from any other source the file is missing after the install.',
  example: 'package/link: The entry is a symlink.',
  fix: 'Pack a copy of the file.',
  checkPackage({ entries }, report): void {
    for (const { type, path } of entries.filter(isLink)) report(`The entry is a ${type}.`, { entry: path });
  },
};

export const npmRegistrySize: Rule<NpmPackage> = {
  id: 'npm/registry-size',
  class: 'size_limit_exceeded',
  level: 'warning',
  summary: 'The package is of a size at which the registry has refused uploads: about 200 MB, or 65,000 files.',
  why: 'The registry states no limit, so the upload may fail only at release time.',
  example: 'The package has 461 KiB in 65,001 files; the registry has refused about 200 MB, or 65,000 files.',
  fix: 'Leave out what users do not need, or split the package.',
  check({ tree }, report, { size }): void {
    const count = tree.files.size;
    if (size > REFUSED_AT.bytes || count > REFUSED_AT.files)
      report(
        `The package has ${formatSize(size)} in ${formatCount(count)} files; the registry has refused about 200 MB, or 65,000 files.`,
      );
  },
};

export const npmRenamedEntry: Rule = {
  id: 'npm/renamed-entry',
  class: 'invalid_archive',
  level: 'error',
  summary: "npm cannot read an entry's pax name, and installs the file under the name in its plain header.",
  why: 'The file is missing after the install, and may take the place of another.',
  example: 'package/é\\n: npm installs the file as "package/a".',
  fix: 'Give the file a name of one line in UTF-8, and write the tarball with `npm pack`.',
  checkEntries({ entries }, report): void {
    for (const file of entries) {
      if (file.alias !== undefined && file.type === 'file' && hasFeature(file, 'pax') && !hasFeature(file, 'sparse'))
        report(msg`npm installs the file as ${quote(file.alias)}.`, { entry: file.path });
    }
  },
};
