import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote } from '../../../text/message.js';
import { addFeature, blankEntry, type Entry, type EntryType } from '../../entry.js';
import { CorruptArchiveError } from '../../errors.js';
import type { Header } from './header.js';

export const tarSizeOnNonFile: RuleInfo = {
  id: 'tar/size-on-non-file',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A directory, link or device has a size, so readers differ on what follows.',
  why: 'One reader skips that many bytes and another reads them as headers, so entries can hide there.',
  example: 'd/: The directory entry declares 4 bytes of content.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

export const tarUnknownType: RuleInfo = {
  id: 'tar/unknown-type',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'An entry has a type that readers treat differently.',
  why: 'One reader writes it as a file, another skips it, and a third stops.',
  example: 'continued: The entry has the tar type "M".',
  fix: 'Rebuild the archive from its files with a standard tool, and without multi-volume options.',
};

export const tarGnuOnly: RuleInfo = {
  id: 'tar/gnu-only',
  class: 'invalid_archive',
  level: 'error',
  summary:
    'The tar has a volume label or the directory lists of an incremental backup. Under the profile `archive` this is a note.',
  why: "GNU tar and bsdtar unpack it. Python's tarfile and most installers write such a record as a file, or fail on it.",
  example: 'The tar has the volume label "backup", which only tar programs pass over.',
  fix: 'Pack without `--label` and `--listed-incremental`.',
};

export const TYPE_FLAG = { contiguous: '7', gnuSparse: 'S', gnuDirectoryList: 'D', gnuLabel: 'V' } as const;
const PERMISSION_BITS = 0o7777;
const TYPES: Record<string, EntryType> = {
  0: 'file',
  1: 'hardlink',
  2: 'symlink',
  3: 'device',
  4: 'device',
  5: 'directory',
  6: 'fifo',
  [TYPE_FLAG.contiguous]: 'file',
  [TYPE_FLAG.gnuSparse]: 'file',
  [TYPE_FLAG.gnuDirectoryList]: 'directory',
};

/** The entry as its own header describes it, before any extension. */
export function entryOfHeader(index: number, header: Header): Entry {
  const entry = blankEntry(index, header.name.text, header.size);
  entry.mode = header.mode & PERMISSION_BITS;
  entry.storedMode = header.mode;
  entry.mtime = header.mtime;
  entry.uid = header.uid;
  entry.gid = header.gid;
  entry.uname = header.uname;
  entry.gname = header.gname;
  entry.linkTarget = header.linkTarget;
  return entry;
}

/** Comes after the extensions, since the type depends on the final name. */
export function assignType(entry: Entry, typeFlag: string, log: FaultLog): void {
  const type = TYPES[typeFlag];
  entry.type = type ?? 'file';
  if (!type) log.report(tarUnknownType, msg`The entry has the tar type ${quote(typeFlag)}.`, { entry: entry.path });
  if (typeFlag === TYPE_FLAG.contiguous) addFeature(entry, 'contiguous');
  if (type === 'file' && entry.path.endsWith('/')) {
    entry.type = 'directory';
    addFeature(entry, 'typedAsFile');
    if (typeFlag === TYPE_FLAG.contiguous)
      log.report(tarUnknownType, 'The entry is a directory to tar, and a contiguous file to npm and Python.', {
        entry: entry.path,
      });
  }
}

export function requireNoContent({ type, size, path }: Entry): void {
  if (size > 0)
    throw new CorruptArchiveError(tarSizeOnNonFile, `The ${type} entry declares ${size} bytes of content.`, {
      entry: path,
    });
}

/** Some readers write a label as an empty file, so one that names a place elsewhere is no mere label. */
export function isPlainLabel({ type, size, name, otherName }: Header): boolean {
  return type === TYPE_FLAG.gnuLabel && size === 0 && !otherName && !/^[\\/]|^[A-Za-z]:[\\/]|\.\.[\\/]/.test(name.text);
}
