import type { Entry } from '../../archive/entry.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { findBadParents, indexPaths } from '../../package/collisions.js';
import type { Package } from '../../package/package.js';
import { msg, quote } from '../../text/message.js';
import { memoize } from '../../util/memoize.js';
import type { Rule } from '../rule.js';

export const archiveDuplicatePath: RuleInfo = {
  id: 'archive/duplicate-path',
  class: 'invalid_archive',
  level: 'error',
  summary: 'Two entries have the same path, as `tar -r` can write.',
  why: 'The copy that was checked may not be the one that is installed.',
  example: './a//b: An earlier file has the same path, spelt "a/b".',
  fix: 'Add each file once: readers differ on which copy wins.',
};

export const archiveFileAsParent: RuleInfo = {
  id: 'archive/file-as-parent',
  class: 'invalid_archive',
  level: 'error',
  summary: 'One path is both a file and the parent of another entry.',
  why: 'No file system can hold both, so unpacking fails or loses one.',
  example: 'a/b/c: The entry lies below "a", which is a file.',
  fix: 'Rename one of the two.',
};

export const linkEntryBelowSymlink: RuleInfo = {
  id: 'link/entry-below-symlink',
  class: 'path_traversal',
  level: 'error',
  summary: 'An entry lies below a symbolic link, and is written wherever that points.',
  why: 'The link can send the file outside the target folder.',
  example: 'a/c: The entry lies below the symbolic link "a".',
  fix: 'Store the file under its real path.',
};

export interface DuplicateOptions {
  /** A directory that is listed twice is a fault too. */
  directoriesCount?: boolean;
  /** The entries that the format's unpacker writes, when not all. */
  select?(entries: readonly Entry[]): readonly Entry[];
}

/** The three rules with their logic. Formats differ in which entries count. */
export function duplicateRules({ directoriesCount = false, select }: DuplicateOptions = {}): Rule[] {
  const indexOf = memoize(({ entries }: Package) => indexPaths(select?.(entries) ?? entries));
  const badParentsOf = memoize((pkg: Package) => findBadParents(indexOf(pkg).byPath));
  return [
    {
      ...archiveDuplicatePath,
      checkEntries(pkg, report): void {
        for (const { entry, other } of indexOf(pkg).repeats) {
          if (!directoriesCount && entry.type === 'directory' && other.type === 'directory') continue;
          const spelling = other.path === entry.path ? '' : msg`, spelt ${quote(other.path)}`;
          report(msg`An earlier ${other.type} has the same path${spelling}.`, { entry: entry.path });
        }
      },
    },
    {
      ...archiveFileAsParent,
      checkEntries(pkg, report): void {
        for (const { entry, other } of badParentsOf(pkg))
          if (other.type !== 'symlink')
            report(msg`The entry lies below ${quote(other.path)}, which is a ${other.type}.`, { entry: entry.path });
      },
    },
    {
      ...linkEntryBelowSymlink,
      checkEntries(pkg, report): void {
        for (const { entry, other } of badParentsOf(pkg))
          if (other.type === 'symlink')
            report(msg`The entry lies below the symbolic link ${quote(other.path)}.`, { entry: entry.path });
      },
    },
  ];
}
