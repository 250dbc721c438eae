import { msg, quote } from '../../../text/message.js';
import { plural } from '../../../text/units.js';
import type { Entry, EntryType } from '../../entry.js';
import { blankEntry } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import { MAX_NAME_BYTES_IN_ALL, tooManyNames } from '../../read-context.js';
import type { RpmHeader } from './header.js';
import { rpmBadHeader } from './rules.js';
import { TAG } from './tags.js';

const FLAG = { config: 1, ghost: 64 };
const TYPE_BITS = 0o170000;
const TYPES: ReadonlyMap<number, EntryType> = new Map([
  [0o010000, 'fifo'],
  [0o020000, 'device'],
  [0o040000, 'directory'],
  [0o060000, 'device'],
  [0o120000, 'symlink'],
]);

/** A file as the header describes it. */
export interface ListedFile {
  /** Without a leading slash, and not yet numbered. */
  entry: Entry;
  digest: string;
  /** The package owns the path, but does not hold the file. */
  isGhost: boolean;
  isConfig: boolean;
  /** The same for all names of one file. */
  linkGroup: string;
}

/** Builders start a name with `./`, with `/`, or with neither. */
export function barePath(path: string): string {
  return path.replace(/^\.?\//, '');
}

function pathsOf(header: RpmHeader): string[] {
  if (!header.has(TAG.baseNames)) return header.texts(TAG.wholePaths);
  const [folders, indexes] = [header.texts(TAG.folderNames), header.numbers(TAG.folderIndexes)];
  let bytes = 0;
  return header.texts(TAG.baseNames).map((name, index) => {
    const folder = folders[indexes[index] ?? -1];
    if (folder === undefined)
      throw new CorruptArchiveError(rpmBadHeader, msg`The main header gives the file ${quote(name)} no folder.`);
    bytes += folder.length;
    // A folder's name is stored once, so a small header could stand for gigabytes of paths.
    if (bytes > MAX_NAME_BYTES_IN_ALL) throw tooManyNames('entry names', MAX_NAME_BYTES_IN_ALL);
    return folder + name;
  });
}

/** The header decides each file's type, mode and size, whatever the payload says. */
export function listFiles(header: RpmHeader): ListedFile[] {
  const paths = pathsOf(header);
  const sizes = header.numbers(header.has(TAG.longFileSizes) ? TAG.longFileSizes : TAG.fileSizes);
  const modes = header.numbers(TAG.fileModes);
  if (sizes.length !== paths.length || modes.length !== paths.length)
    throw new CorruptArchiveError(
      rpmBadHeader,
      `The main header lists ${plural(paths.length, 'file')}, ${plural(sizes.length, 'size')} and ${plural(modes.length, 'mode')}.`,
    );
  const [times, flags] = [header.numbers(TAG.fileTimes), header.numbers(TAG.fileFlags)];
  const [devices, inodes] = [header.numbers(TAG.fileDevices), header.numbers(TAG.fileInodes)];
  const [owners, groups] = [header.texts(TAG.fileOwners), header.texts(TAG.fileGroups)];
  const [digests, targets] = [header.texts(TAG.fileDigests), header.texts(TAG.fileLinkTargets)];
  return paths.map((path, index) => {
    const storedMode = modes[index] ?? 0;
    const type = TYPES.get(storedMode & TYPE_BITS) ?? 'file';
    const entry: Entry = {
      ...blankEntry(0, barePath(path), type === 'file' ? (sizes[index] ?? 0) : 0),
      type,
      mode: storedMode & 0o7777,
      storedMode,
      mtime: times[index] ?? 0,
      uname: owners[index] ?? '',
      gname: groups[index] ?? '',
      linkTarget: type === 'symlink' ? (targets[index] ?? '') : '',
    };
    const inode = inodes[index];
    const linkGroup = type === 'file' && inode ? `${devices[index]} ${inode}` : String(index);
    const has = (flag: number): boolean => ((flags[index] ?? 0) & flag) !== 0;
    return { entry, digest: digests[index] ?? '', isGhost: has(FLAG.ghost), isConfig: has(FLAG.config), linkGroup };
  });
}
