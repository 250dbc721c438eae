import { basename } from 'node:path';
import { hasKnownExtension } from '../formats/index.js';
import { archiveExtensionOf } from '../package/paths.js';
import { displayPath } from '../system/paths.js';
import { versionless } from '../text/versionless.js';
import { groupBy } from '../util/collections.js';
import { compareBytes } from '../util/strings.js';
import { findFiles, type Warn, warnOfUnsearched } from './discover/find.js';
import type { Target } from './targets.js';

function extensionOf(name: string): string {
  return archiveExtensionOf(name).toLowerCase();
}

/** For versions that no pattern knows, such as `1.0.0-pr42.f00d`: the name up to the version, and the extension. */
function stemOf(name: string): string {
  return name.replace(/[-_.]v?\d.*$/, '') + extensionOf(name);
}

function sharedFolders(a: string, b: string): number {
  const innermostFirst = (path: string): string[] => path.split('/').reverse().slice(1);
  const [left, right] = [innermostFirst(a), innermostFirst(b)];
  const differsAt = left.findIndex((folder, index) => folder !== right[index]);
  return differsAt < 0 ? left.length : differsAt;
}

/** Of several earlier files of one artifact: the one from the same folder, then of the same name, then the newest. */
function bestMatch(target: Target, candidates: readonly string[]): string | undefined {
  const padded = (path: string): string => path.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  const isSameName = (path: string): number => Number(basename(path) === target.fileName);
  return candidates.toSorted(
    (a, b) =>
      sharedFolders(target.path, b) - sharedFolders(target.path, a) ||
      isSameName(b) - isSameName(a) ||
      compareBytes(padded(b), padded(a)),
  )[0];
}

/** Gives each target its earlier file, by name alone, and lists the earlier files that have no successor. */
export function pairWithBase(targets: readonly Target[], base: string, warn: Warn): string[] {
  const extensions = new Set(targets.map(({ fileName }) => extensionOf(fileName)));
  const found = findFiles(base, ['.'], (name) => hasKnownExtension(name) || extensions.has(extensionOf(name)));
  warnOfUnsearched(base, found, warn);
  const earlier = new Map([...found.files].map((file) => [displayPath(base, file), file]));
  const byName = groupBy(earlier.keys(), (path) => versionless(basename(path)));
  for (const target of targets)
    target.baseFile = earlier.get(bestMatch(target, byName.get(versionless(target.fileName)) ?? []) ?? '');

  const currentNames = new Set(targets.map(({ fileName }) => versionless(fileName)));
  const orphans = groupBy(
    [...earlier.keys()].filter((path) => !currentNames.has(versionless(basename(path)))),
    (path) => stemOf(basename(path)),
  );
  for (const [stem, [target, rival]] of groupBy(
    targets.filter(({ baseFile }) => !baseFile),
    ({ fileName }) => stemOf(fileName),
  )) {
    const [orphan, otherOrphan] = orphans.get(stem) ?? [];
    if (!target || !orphan || rival || otherOrphan) continue;
    target.baseFile = earlier.get(orphan);
    orphans.delete(stem);
  }
  return [...orphans.values()].flat().sort(compareBytes);
}
