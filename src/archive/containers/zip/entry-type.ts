import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Entry, EntryType } from '../../entry.js';
import type { CentralRecord } from './central-record.js';
import type { ExtraField } from './extra-fields.js';
import { modeIn } from './extra-fields.js';

export const zipAmbiguousType: RuleInfo = {
  id: 'zip/ambiguous-type',
  class: 'invalid_archive',
  level: 'error',
  summary:
    'An entry is a link or a device to some unpackers, and a file to others. For a directory or a volume label this is a warning.',
  why: 'A check that sees a small text file misses the link that unzip or bsdtar creates.',
  example: 'link: The extra field 0x6c78 makes the entry a symlink, but only for some unpackers.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

const DOS_HOST = 0;
const UNIX_HOST = 3;
/** Few packers name macOS as their system. Its modes count, but unzip and bsdtar make no link of one. */
const MACOS_HOST = 19;
/** DOS, Atari, OS/2 and Windows NT, as unzip numbers them. */
const HOSTS_WITH_LABELS = [0, 5, 6, 11];
const DOS_VOLUME_LABEL = 0x08;
const DOS_DIRECTORY = 0x10;
const PERMISSION_BITS = 0o7777;
const TYPE_BITS = 0o170000;
const TYPES = new Map<number, EntryType>([
  [0o120000, 'symlink'],
  [0o020000, 'device'],
  [0o060000, 'device'],
  [0o040000, 'directory'],
]);

function typeOfMode(mode: number): EntryType {
  return TYPES.get(mode & TYPE_BITS) ?? 'file';
}

/** The entry is then checked as the more dangerous of the two. */
function applyOtherType(entry: Entry, type: EntryType, cause: string, log: FaultLog): void {
  if (type === entry.type || entry.type === 'directory') return;
  const isHarmless = type === 'directory' && entry.type === 'file';
  log.report(zipAmbiguousType, `${cause} makes the entry a ${type}, but only for some unpackers.`, {
    entry: entry.path,
    severity: isHarmless ? 'warning' : undefined,
  });
  if (!isHarmless && entry.type !== 'symlink' && type !== 'file') entry.type = type;
}

/** Sets type and mode from a directory record. */
export function applyAttributes(entry: Entry, { attributes, host, extraLength }: CentralRecord, log: FaultLog): void {
  const mode = attributes >>> 16;
  const isUnix = host === UNIX_HOST || host === MACOS_HOST;
  const type = typeOfMode(mode);
  if (entry.path.endsWith('/') || entry.path.endsWith('\\')) entry.type = 'directory';
  else if (type === 'symlink' && host !== UNIX_HOST)
    applyOtherType(entry, type, 'A Unix mode from another system', log);
  else if (isUnix && type !== 'directory') entry.type = type;
  else if (isUnix || (host === DOS_HOST && attributes & DOS_DIRECTORY))
    applyOtherType(entry, 'directory', 'An attribute', log);

  if (attributes & DOS_VOLUME_LABEL && HOSTS_WITH_LABELS.includes(host))
    log.report(zipAmbiguousType, 'An attribute makes the entry a volume label, which unzip leaves out.', {
      entry: entry.path,
      severity: 'warning',
    });

  entry.storedMode = isUnix ? mode : 0;
  const defaultMode = entry.type === 'directory' ? 0o755 : 0o644;
  // unzip takes even a mode of all zeros at its word, unless the entry has an extra field.
  const hasMode = isUnix && (mode !== 0 || extraLength === 0);
  entry.mode = hasMode ? mode & PERMISSION_BITS : defaultMode;
}

/** bsdtar and unzip each know an extra field that holds a mode, in the directory or in the local header. */
export function applyModeFields(entry: Entry, fields: readonly ExtraField[], log: FaultLog): void {
  for (const field of fields) {
    const mode = modeIn(field);
    if (mode) applyOtherType(entry, typeOfMode(mode), `The extra field 0x${field.id.toString(16)}`, log);
  }
}
