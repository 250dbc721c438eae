import type { Entry } from '../../archive/entry.js';
import type { CheckedPackage } from '../../engine/check-package.js';
import { segmentsOf } from '../../package/paths.js';
import { RefusalError } from '../../report/refusal.js';
import { quote } from '../../text/message.js';

/** One thing to create. A hard link has become a second placement of the entry that it names. */
export interface Placement {
  /** From the target folder, with forward slashes. */
  path: string;
  entry: Entry;
  mode: number;
  /** The format fixes the mode, so the umask has no say, and the time is not kept. */
  isFixed: boolean;
}

const UNWRITABLE_ON_WINDOWS = /[:<>"|?*]|[. ]$|^(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?:\.|$)/i;

/** Whatever the profile or the config allows, nothing is placed outside the target. */
function containedPath(path: string, keepsBackslash: boolean): string {
  const segments = segmentsOf(path);
  if (/^[\\/]|\0/.test(path) || segments.includes('..'))
    throw new RefusalError(`path_traversal: ${quote(path)} would be written outside the target folder`);
  if (process.platform === 'win32' && segments.some((segment) => UNWRITABLE_ON_WINDOWS.test(segment))) {
    throw new RefusalError(`invalid_archive: ${quote(path)} cannot be created on Windows`);
  }
  const names = keepsBackslash ? path.split('/').filter((name) => name !== '' && name !== '.') : segments;
  return names.join('/');
}

/** Where each entry goes. Of two with one path, the later wins. */
export function planExtraction({ profile: { layout }, pkg }: CheckedPackage): Placement[] {
  const placements = new Map<string, Placement>();
  for (const stored of pkg.stored.entries) {
    const place = layout ? layout.place(stored) : { path: stored.path, mode: undefined };
    if (!place) continue;
    // As in systemd's `a\x2db.mount`. Only a zip from Windows, which has no Unix modes, means a separator by it.
    const isFromUnix = pkg.archive.envelope.container !== 'zip' || stored.storedMode !== 0;
    const keepsBackslash = isFromUnix && !layout && process.platform !== 'win32';
    const path = containedPath(place.path, keepsBackslash);
    const entry =
      stored.type === 'hardlink' ? placements.get(containedPath(stored.linkTarget, keepsBackslash))?.entry : stored;
    if (path === '' && stored.type === 'directory') continue;
    if (path === '' || !entry || entry.type === 'device' || entry.type === 'fifo') {
      throw new RefusalError(`invalid_archive: the ${stored.type} ${quote(stored.path)} cannot be extracted`);
    }
    // Never setuid, never writable by others, and always usable by the owner.
    const ownMode = ((entry.mode || 0o644) & 0o755) | (entry.type === 'directory' ? 0o700 : 0o400);
    placements.set(path, { path, entry, mode: place.mode ?? ownMode, isFixed: place.mode !== undefined });
  }
  return [...placements.values()];
}
