import type { Entry } from '../../archive/entry.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { Collision } from '../../package/collisions.js';
import { findBadParents, indexPaths } from '../../package/collisions.js';
import { hashFact } from '../../package/facts.js';
import type { Package } from '../../package/package.js';
import { msg, quote } from '../../text/message.js';
import { memoize } from '../../util/memoize.js';
import type { ReportFault, Rule, RuleSet } from '../rule.js';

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

function reportRepeats(repeats: readonly Collision[], directoriesCount: boolean, report: ReportFault): void {
  for (const { entry, other } of repeats) {
    if (!directoriesCount && entry.type === 'directory' && other.type === 'directory') continue;
    const spelling = other.path === entry.path ? '' : msg`, spelt ${quote(other.path)}`;
    report(msg`An earlier ${other.type} has the same path${spelling}.`, { entry: entry.path });
  }
}

async function findDifferingRepeats({ entries, readAgain }: Package): Promise<Collision[]> {
  const { repeats } = indexPaths(entries);
  const alike = repeats.filter(({ entry, other }) => entry.size === other.size && entry.mode === other.mode);
  if (alike.length === 0) return repeats;
  const compared = new Set(alike.flatMap(({ entry, other }) => [entry, other]));
  const hashes = await readAgain(hashFact((entry) => compared.has(entry)));
  const copies = new Set(
    alike.filter(({ entry, other }) => hashes.has(entry) && hashes.get(entry) === hashes.get(other)),
  );
  return repeats.filter((repeat) => !copies.has(repeat));
}

/** For a format whose packers may store a file twice: with the same bytes and mode, no reader can get another file. */
export const DIFFERING_DUPLICATES: RuleSet<Collision[]> = {
  parse: findDifferingRepeats,
  parsesPartialReads: true,
  rules: [{ ...archiveDuplicatePath, check: (repeats, report) => reportRepeats(repeats, false, report) }],
};

/** The three rules with their logic. Formats differ in which entries count. */
export function duplicateRules({ directoriesCount = false, select }: DuplicateOptions = {}): Rule[] {
  const indexOf = memoize(({ entries }: Package) => indexPaths(select?.(entries) ?? entries));
  const badParentsOf = (pkg: Package): readonly Collision[] => findBadParents(indexOf(pkg).byPath);
  return [
    {
      ...archiveDuplicatePath,
      checkEntries: (pkg, report) => reportRepeats(indexOf(pkg).repeats, directoriesCount, report),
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
