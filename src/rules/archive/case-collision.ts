import type { Entry } from '../../archive/entry.js';
import { findBadParents, indexPaths } from '../../package/collisions.js';
import { foldCase, normalise } from '../../package/paths.js';
import { msg, quote } from '../../text/message.js';
import type { ReportFault, Rule } from '../rule.js';

const MAY_FOLD = /[A-Z\u0080-\uffff]/;

/** Reports the pairs, and gives the entries whose path folding changes, by their folded path. */
function reportPairs(byPath: ReadonlyMap<string, Entry>, report: ReportFault): Map<string, Entry> {
  // Only a path that folding changes can collide, so the others need no second index.
  const changed = new Map<string, Entry>();
  for (const [path, entry] of byPath) {
    const folded = MAY_FOLD.test(path) ? foldCase(path) : path;
    if (folded === path) continue;
    const other = changed.get(folded) ?? byPath.get(folded);
    if (!other || other.type === 'directory') changed.set(folded, entry);
    if (!other) continue;
    const [earlier, later] = other.index < entry.index ? [other, entry] : [entry, other];
    report(msg`The path differs from ${quote(earlier.path)} only in case or Unicode form.`, { entry: later.path });
  }
  return changed;
}

export const archiveCaseCollision: Rule = {
  id: 'archive/case-collision',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'Two paths differ only in letter case or Unicode form.',
  why: 'On Windows and macOS one of the two overwrites the other.',
  example: 'readme: The path differs from "README" only in case or Unicode form.',
  fix: 'Rename one: they are the same file on Windows and macOS.',
  checkEntries({ entries }, report): void {
    const { byPath } = indexPaths(entries);
    const changed = reportPairs(byPath, report);
    if (changed.size === 0 || !entries.some(({ type }) => type === 'symlink')) return;

    const unchanged = [...byPath].filter(([path]) => foldCase(path) === path);
    for (const { entry, other } of findBadParents(new Map([...unchanged, ...changed]))) {
      // Where the case is the same too, link/entry-below-symlink has it.
      if (other.type !== 'symlink' || normalise(entry.path).startsWith(normalise(other.path))) continue;
      report(msg`Where case is ignored, the entry lies below the symbolic link ${quote(other.path)}.`, {
        entry: entry.path,
      });
    }
  },
};
