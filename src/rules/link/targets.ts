import { type Entry, isLink } from '../../archive/entry.js';
import { indexPaths } from '../../package/collisions.js';
import { LinkResolver } from '../../package/links.js';
import type { Package } from '../../package/package.js';
import { compatibilityForm, foldCase, normalise } from '../../package/paths.js';
import { msg, quote, type Text } from '../../text/message.js';
import { memoize } from '../../util/memoize.js';
import type { Rule } from '../rule.js';

interface FollowedLink {
  link: Entry;
  /** `escapes-folded`: only on a file system that ignores case and Unicode form. */
  end: 'inside' | 'escapes' | 'escapes-folded' | 'loops';
}

const followLinks = memoize(({ entries }: Package): FollowedLink[] => {
  const links = entries.filter(isLink);
  const exact = new LinkResolver(links);
  const fold = (path: string): string => foldCase(compatibilityForm(path));
  const foldingMatters = links.some(({ path, linkTarget }) => fold(path) !== path || fold(linkTarget) !== linkTarget);
  const folded = foldingMatters ? new LinkResolver(links, fold) : undefined;
  return links.map((link) => {
    const destination = exact.destinationOf(link);
    if (destination === 'escapes') return { link, end: 'escapes' };
    if (folded?.destinationOf(link) === 'escapes') return { link, end: 'escapes-folded' };
    return { link, end: destination === 'loops' ? 'loops' : 'inside' };
  });
});

function pointing({ type, linkTarget }: Entry): Text {
  return msg`The ${type === 'symlink' ? 'symbolic' : 'hard'} link points at ${quote(linkTarget)}`;
}

export const linkEscapesRoot: Rule = {
  id: 'link/escapes-root',
  class: 'path_traversal',
  level: 'error',
  summary: 'A link is absolute, or leads out of the root.',
  why: 'Whoever reads or writes through the link reaches files outside the package.',
  example: 'a: The symbolic link points at "/etc/passwd", which leads outside the archive\'s root.',
  fix: 'Make the target relative and inside the archive, or pack the file itself (`tar -h`).',
  checkEntries(pkg, report): void {
    for (const { link, end } of followLinks(pkg)) {
      if (end === 'escapes')
        report(msg`${pointing(link)}, which leads outside the archive's root.`, { entry: link.path });
      if (end === 'escapes-folded')
        report(msg`${pointing(link)}, which leads outside the root where case and Unicode form are ignored.`, {
          entry: link.path,
        });
    }
  },
};

export const linkMissingTarget: Rule = {
  id: 'link/missing-target',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A hard link names no earlier file.',
  why: 'Unpacking fails, or links to a file that happens to be on the disk.',
  example: 'a: The hard link points at "b", which is not an earlier file of the archive.',
  fix: 'Pack the file itself (`tar --hard-dereference`).',
  checkEntries(pkg, report): void {
    for (const { link, end } of followLinks(pkg)) {
      if (link.type !== 'hardlink' || end !== 'inside') continue;
      const target = indexPaths(pkg.entries).byPath.get(normalise(link.linkTarget));
      const isEarlierFile = target && target.index < link.index && target.type !== 'directory';
      if (!isEarlierFile)
        report(msg`${pointing(link)}, which is not an earlier file of the archive.`, { entry: link.path });
    }
  },
};

export const linkLoop: Rule = {
  id: 'link/loop',
  class: 'invalid_archive',
  level: 'warning',
  summary: 'Symbolic links form a loop.',
  why: 'Opening the link fails, and tools that walk the tree may stop there.',
  example: 'a: The symbolic link points at "a", and following it never ends.',
  fix: 'Remove the link, or point it at a file.',
  checkEntries(pkg, report): void {
    for (const { link, end } of followLinks(pkg))
      if (end === 'loops') report(msg`${pointing(link)}, and following it never ends.`, { entry: link.path });
  },
};
