import { posix } from 'node:path';
import { archiveExtensionOf } from '../../package/paths.js';
import { compareVersions } from '../../text/version-order.js';
import { versionlessPath } from '../../text/versionless.js';
import { groupBy } from '../../util/collections.js';
import { compareBytes } from '../../util/strings.js';

// Pairs artifacts with earlier ones by their paths alone. What a package declares can overrule this later.

/** The paths that are one artifact in several versions. */
interface Line {
  /** The innermost first. */
  folders: string[];
  name: string;
  paths: string[];
}

function linesOf(paths: readonly string[]): Line[] {
  return Array.from(groupBy(paths, versionlessPath), ([key, versions]) => {
    const [name = '', ...folders] = key.split('/').reverse();
    return { name, folders, paths: versions };
  });
}

/** How many folders two lines share, from the inside. It counts a little more if one of them has no others. */
function likeness(a: readonly string[], b: readonly string[]): number {
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return shared + (shared === a.length ? 0.25 : 0) + (shared === b.length ? 0.25 : 0);
}

/** The earlier line that fits best, unless another fits as well, or it is another artifact's. */
function chooseLine(line: Line, rivals: readonly Line[], earlier: readonly Line[]): Line | undefined {
  const ranked = earlier.map((candidate) => ({ candidate, score: likeness(line.folders, candidate.folders) }));
  const [best, second] = ranked.sort((a, b) => b.score - a.score);
  if (!best || second?.score === best.score) return undefined;
  const { candidate, score } = best;
  const isTakenBy = (rival: Line): boolean => {
    const rivalScore = likeness(rival.folders, candidate.folders);
    // A file at the top of the base folder says nothing against either of two folders.
    return rivalScore > score || (rivalScore === score && candidate.folders.length > 0);
  };
  const isTaken = rivals.some((rival) => rival !== line && isTakenBy(rival));
  return isTaken ? undefined : candidate;
}

export function newestFirst(a: string, b: string): number {
  return compareVersions(b, a) || compareBytes(a, b);
}

/** Of several earlier versions: the one of the same name, or else the newest. */
function chooseVersion(path: string, { paths }: Line): string {
  return (
    paths.find((other) => posix.basename(other) === posix.basename(path)) ?? (paths.toSorted(newestFirst)[0] as string)
  );
}

/** For versions that no pattern knows, such as `1.0.0-pr42.f00d`: the name up to the version, and the extension. */
function stemOf({ paths: [path = ''] }: Line): string {
  const name = posix.basename(path);
  return name.replace(/[-_.]v?\d.*$/, '') + archiveExtensionOf(name).toLowerCase();
}

/** From each path that has an earlier one, to that. */
export function pairByName(paths: readonly string[], earlierPaths: readonly string[]): Map<string, string> {
  const [lines, earlierLines] = [linesOf(paths), linesOf(earlierPaths)];
  const partners = new Map<Line, Line>();
  const earlierByName = groupBy(earlierLines, ({ name }) => name);
  for (const [name, rivals] of groupBy(lines, (line) => line.name)) {
    for (const line of rivals) {
      const partner = chooseLine(line, rivals, earlierByName.get(name) ?? []);
      if (partner) partners.set(line, partner);
    }
  }

  const taken = new Set(partners.values());
  const orphans = groupBy(
    earlierLines.filter((line) => !taken.has(line)),
    stemOf,
  );
  for (const [stem, [line, rival]] of groupBy(
    lines.filter((candidate) => !partners.has(candidate)),
    stemOf,
  )) {
    const [orphan, otherOrphan] = orphans.get(stem) ?? [];
    // Two of the same name were left apart for their folders.
    if (line && orphan && !rival && !otherOrphan && line.name !== orphan.name) partners.set(line, orphan);
  }
  return new Map(
    [...partners].flatMap(([line, partner]) => line.paths.map((path) => [path, chooseVersion(path, partner)] as const)),
  );
}
