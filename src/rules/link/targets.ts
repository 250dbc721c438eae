import { type Entry, isLink } from '../../archive/entry.js';
import { indexPaths } from '../../package/collisions.js';
import { LinkResolver } from '../../package/links.js';
import type { Package } from '../../package/package.js';
import { compatibilityForm, foldCase, isAbsolute, normalise } from '../../package/paths.js';
import { msg, quote, type Text } from '../../text/message.js';
import { memoize } from '../../util/memoize.js';
import type { Rule } from '../rule.js';

interface FollowedLink {
  link: Entry;
  end: 'inside' | 'absolute' | 'escapes' | 'loops';
  /** Of a link that leaves the root on some systems only: which. */
  where?: string;
}

type Comparable = (path: string) => string;

const fold: Comparable = (path) => foldCase(compatibilityForm(path));
/** Puts a private character in its place, which nothing takes for a separator. */
const hideBackslash: Comparable = (path) => path.replaceAll('\\', '\uf05c');

/** How file systems differ from the reading in which case counts and a backslash separates. */
const OTHER_READINGS: [where: string, ...steps: Comparable[]][] = [
  ['case and Unicode form are ignored', fold],
  ['a backslash is part of a name', hideBackslash],
  ['case is ignored and a backslash is part of a name', fold, hideBackslash],
];

const followLinks = memoize(({ entries }: Package): FollowedLink[] => {
  const links = entries.filter(isLink);
  const changesAny = (comparable: Comparable): boolean =>
    links.some(({ path, linkTarget }) => comparable(path) !== path || comparable(linkTarget) !== linkTarget);
  const readings = OTHER_READINGS.filter(([, ...steps]) => steps.every(changesAny));
  const exact = new LinkResolver(links);
  const others = readings.map(([where, ...steps]) => ({
    where,
    resolver: new LinkResolver(links, (path) => steps.reduce((text, step) => step(text), path)),
  }));
  return links.map((link) => {
    const ends = [{ where: undefined, resolver: exact }, ...others].map(({ where, resolver }) => ({
      where,
      end: resolver.destinationOf(link),
    }));
    const worst = ends.find(({ end }) => end === 'escapes') ?? ends.find(({ end }) => end === 'absolute');
    // Even in a root file system, a hard link is made where the archive is unpacked.
    if (worst)
      return {
        link,
        where: worst.where,
        end: worst.end === 'absolute' && link.type === 'symlink' ? 'absolute' : 'escapes',
      };
    return { link, end: ends[0]?.end === 'loops' ? 'loops' : 'inside' };
  });
});

function pointing({ type, linkTarget }: Entry): Text {
  return msg`The ${type === 'symlink' ? 'symbolic' : 'hard'} link points at ${quote(linkTarget)}`;
}

export const linkEscapesRoot: Rule = {
  id: 'link/escapes-root',
  class: 'path_traversal',
  level: 'error',
  summary: 'A link leads out of the root. A setting for this rule also holds for link/absolute-target.',
  why: 'Whoever reads or writes through the link reaches files outside the package.',
  example: 'a: The symbolic link points at "../a", which leads outside the archive\'s root.',
  fix: 'Make the target relative and inside the archive, or pack the file itself (`tar -h`).',
  checkEntries(pkg, report): void {
    for (const { link, end, where } of followLinks(pkg)) {
      const root = where ? `the root where ${where}` : "the archive's root";
      if (end === 'escapes') report(msg`${pointing(link)}, which leads outside ${root}.`, { entry: link.path });
    }
  },
};

export const linkAbsoluteTarget: Rule = {
  id: 'link/absolute-target',
  partOf: 'link/escapes-root',
  class: 'path_traversal',
  level: 'error',
  summary: 'A symbolic link has an absolute target, or leads through one that has.',
  why: "Unpacked anywhere but at the top of a file system, the link reaches the machine's own files.",
  example: 'a: The symbolic link points at "/etc/passwd", which is absolute.',
  fix: 'Make the target relative. For a root file system, turn this rule off: link/escapes-root still refuses "../".',
  checkEntries(pkg, report): void {
    for (const { link, end, where } of followLinks(pkg)) {
      if (end !== 'absolute') continue;
      const how = isAbsolute(link.linkTarget)
        ? 'is absolute'
        : `leads to an absolute path${where ? ` where ${where}` : ''}`;
      report(msg`${pointing(link)}, which ${how}.`, { entry: link.path });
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
