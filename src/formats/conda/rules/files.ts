import type { Entry } from '../../../archive/entry.js';
import { SHA256 } from '../../../package/facts.js';
import type { FileTree } from '../../../package/file-tree.js';
import { normalise } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { formatSizePair } from '../../../text/units.js';
import { condaBadLayout } from '../members.js';
import type { CondaPackage, ListedPath } from '../model.js';

export const condaLayoutRule: Rule<CondaPackage> = {
  ...condaBadLayout,
  check({ files }, report, { assembly }): void {
    const record = assembly?.metadata.find(({ path }) => normalise(path) === 'info/repodata_record.json');
    const installed = [...files].flatMap(([path, entry]) => (path.startsWith('conda-meta/') ? entry : []));
    for (const { path } of [...(record ? [record] : []), ...installed])
      report("The file is one of conda's own records of an installation.", { entry: path, sharesCause: true });
  },
};

function findDifference(row: ListedPath, entry: Entry | undefined, tree: FileTree): string | undefined {
  if (!entry) return row.type === 'directory' ? undefined : 'The file is listed, but is not in the package.';
  // The row of a link has the size and hash of its target.
  const file = row.type === 'softlink' || entry.type === 'symlink' ? undefined : tree.fileBehind(entry);
  if (!file) return undefined;
  if (row.size !== undefined && row.size !== file.size)
    return `The file has ${formatSizePair(file.size, row.size).join(', but paths.json gives ')}.`;
  return row.sha256 && row.sha256.toLowerCase() !== tree.fact(SHA256, file)
    ? 'The file does not match its SHA-256 in paths.json.'
    : undefined;
}

export const condaPathsMismatch: Rule<CondaPackage> = {
  id: 'conda/paths-mismatch',
  class: 'integrity_error',
  level: 'error',
  summary: 'A listed file is absent, or has another size or hash than `paths.json` gives.',
  why: 'conda refuses a package that lacks a file, and reports a changed one as corrupt.',
  example: 'bin/demo: The file does not match its SHA-256 in paths.json.',
  fix: 'Build it again, and do not change its files afterwards.',
  check({ listed = [], files }, report, { tree }): void {
    for (const row of listed.filter(({ path }) => !path.startsWith('info/'))) {
      const difference = findDifference(row, files.get(normalise(row.path)), tree);
      if (difference) report(difference, { entry: row.path });
    }
  },
};

export const condaUnlistedFile: Rule<CondaPackage> = {
  id: 'conda/unlisted-file',
  class: 'schema_error',
  level: 'warning',
  summary: 'A file is packed, but is not in the list of files.',
  why: 'conda installs only what is listed.',
  example: 'bin/extra: The file is not listed, so it is never installed.',
  fix: 'Have the recipe install the file, and build again.',
  check({ listed, files }, report): void {
    const paths = new Set(listed?.map(({ path }) => normalise(path)));
    for (const [path, entry] of listed ? files : [])
      if (entry.type !== 'directory' && !paths.has(path))
        report('The file is not listed, so it is never installed.', { entry: entry.path, sharesCause: true });
  },
};
