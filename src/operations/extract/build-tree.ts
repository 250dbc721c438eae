import { chmodSync, linkSync, lstatSync, mkdirSync, renameSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Entry } from '../../archive/entry.js';
import { RefusalError } from '../../report/refusal.js';
import { quote } from '../../text/message.js';
import type { Staging } from '../staging.js';
import type { Placement } from './plan.js';
import type { Spool } from './spool.js';

/** Builds the planned tree in a new folder. Symbolic links come last, so that nothing is ever written through one. */
export async function buildTree(
  root: string,
  placements: readonly Placement[],
  extraFolders: readonly string[] | undefined,
  spool: Spool,
  staging: Staging,
): Promise<void> {
  const folders = new Set(['.']);
  const makeFolder = (path: string): void => {
    if (folders.has(path)) return;
    makeFolder(posix.dirname(path));
    mkdirSync(join(root, path), { recursive: true });
    if (extraFolders) chmodSync(join(root, path), 0o755);
    folders.add(path);
  };
  const vacant = (path: string): string => {
    if (lstatSync(join(root, path), { throwIfNoEntry: false }))
      throw new RefusalError(`invalid_archive: on this disk, ${quote(path)} is the same name as another entry`);
    return join(root, path);
  };
  mkdirSync(root);
  // A new folder shows what the umask lets through.
  const allowed = statSync(root).mode & 0o777;
  for (const folder of extraFolders ?? []) makeFolder(folder);

  const placed = new Map<Entry, string>();
  for (const { path, entry, mode, isFixed } of placements) {
    await staging.yieldIfDue();
    makeFolder(entry.type === 'directory' ? path : posix.dirname(path));
    if (entry.type === 'symlink') continue;
    const target = entry.type === 'file' ? vacant(path) : join(root, path);
    const twin = placed.get(entry);
    if (twin) linkSync(twin, target);
    else if (entry.type === 'file') renameSync(spool.pathOf(entry), target);
    placed.set(entry, target);
    chmodSync(target, isFixed ? mode : mode & allowed);
    if (!isFixed && entry.type === 'file' && entry.mtime >= 0 && entry.mtime < 2 ** 33)
      utimesSync(target, entry.mtime, entry.mtime);
  }
  for (const { path, entry } of placements) if (entry.type === 'symlink') symlinkSync(entry.linkTarget, vacant(path));
}
