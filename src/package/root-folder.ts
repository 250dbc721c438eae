import type { Entry } from '../archive/entry.js';
import { firstFolder, isInRootFolder, normalise } from './paths.js';

export function findInRootFolder(entries: readonly Entry[], name: string): Entry | undefined {
  return entries.find(({ type, path }) => type === 'file' && isInRootFolder(path, name));
}

/** Whether all files lie in one folder, which holds `name`. macOS puts the metadata of that folder beside it. */
export function hasRootFolderWith(entries: readonly Entry[], name: string): boolean {
  const root = firstFolder(findInRootFolder(entries, name)?.path ?? '');
  const belongs = ({ type, path }: Entry): boolean =>
    type === 'directory' || firstFolder(path) === root || /^\._[^/]*$/.test(normalise(path));
  return root !== '' && entries.every(belongs);
}

/** For a format whose files lie in one folder: that of its manifest, or else the first there is. */
export function rootFolderOf(manifestName: string): (entries: readonly Entry[]) => string {
  return (entries) => {
    const anchor = findInRootFolder(entries, manifestName) ?? entries.find(({ path }) => firstFolder(path) !== '');
    return anchor ? `${firstFolder(anchor.path)}/` : '';
  };
}

/** Whether a file is named like the package in `entry`'s folder: `demo-1.0.0.tgz` holding `demo/` or `demo-1.0.0/`. */
export function isNamedAfterRoot(entry: Entry, fileName: string): boolean {
  const folder = firstFolder(entry.path);
  return (
    entry.type === 'directory' ||
    (folder !== '' && /-v?\d/.test(fileName) && fileName.toLowerCase().includes(folder.toLowerCase()))
  );
}

export const LICENSE_FILE: RegExp = /^(?:[^/]*[-_.])?(?:un)?(?:licen[cs]es?|copying|copyright)(?:[-_./].*)?$/i;
export const README_FILE: RegExp = /^readme(?:[-_.][^/]*)?$/i;
