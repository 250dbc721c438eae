import { type Entry, isLink } from '../../archive/entry.js';
import type { Package } from '../../package/package.js';
import { normalise, relativeTo } from '../../package/paths.js';
import { patternList } from '../../text/globs.js';

/** Patterns count from the package's root folder, where its format has one, or from the top of the archive. */
export function matching({ root }: Package, patterns: readonly string[]): (entry: Entry) => string | undefined {
  const patternFor = patternList(patterns);
  return ({ path }) => patternFor([relativeTo(root, path), normalise(path)]);
}

/** The entries that a pattern names and that stand for a file. A plain path may also lead through a link to a folder. */
export function entriesNamedBy(pkg: Package, pattern: string): Entry[] {
  const named = pkg.entries.filter((entry) => entry.type === 'file' || isLink(entry)).filter(matching(pkg, [pattern]));
  const tree = pkg.tree.withLinks();
  const throughLink = named.length === 0 ? (tree.get(pkg.root + pattern) ?? tree.get(pattern)) : undefined;
  return throughLink ? [throughLink] : named;
}
