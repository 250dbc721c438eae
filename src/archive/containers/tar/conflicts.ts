import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Text } from '../../../text/message.js';
import { msg, quote } from '../../../text/message.js';
import { isAscii } from '../../../util/strings.js';
import type { Entry } from '../../entry.js';
import { TAR_FIELD } from './layout.js';
import type { PaxRecord } from './pax.js';

export const tarConflictingHeaders: RuleInfo = {
  id: 'tar/conflicting-headers',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The headers of one entry give different names, targets or sizes.',
  why: 'Readers differ on which header wins, so one of them writes a file that was never checked.',
  example: 'hidden: The pax path is "hidden", but the header says "shown".',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

/** The pax keys that change what is unpacked. */
export const OVERRIDING_KEYS: readonly string[] = ['path', 'linkpath', 'size'];
/** libarchive takes a file's size or holes from these, and other readers do not. */
const LIBARCHIVE_KEYS = ['SCHILY.realsize', 'SUN.holesdata'];
/** What tar-stream writes into the header itself when it has written a pax header. */
const TAR_STREAM_PLACEHOLDER = 'PaxHeader';
const SPARSE_FOLDER = /(?<=^|\/)GNUSparseFile\.\d+\//;

function withoutSlash(name: string): string {
  return name.endsWith('/') ? name.slice(0, -1) : name;
}

export function reportConflict(log: FaultLog, entry: Entry, subject: string, message: Text): void {
  log.report(tarConflictingHeaders, message, { entry: entry.path, subject });
}

/** The places that can give an entry's name, or its link target. */
export interface Spellings {
  pax: string;
  long: string | undefined;
  inHeader: string;
}

export function compareSpellings(log: FaultLog, entry: Entry, what: string, { pax, long, inHeader }: Spellings): void {
  // Under a name that the header cannot hold, the header's own is only a placeholder.
  const isPlaceholder = pax.length >= TAR_FIELD.name.bytes || !isAscii(pax) || inHeader === TAR_STREAM_PLACEHOLDER;
  const other = long ?? (isPlaceholder ? pax : inHeader);
  if (withoutSlash(other) === withoutSlash(pax)) return;
  const rival = long === undefined ? 'header' : 'GNU long name';
  reportConflict(log, entry, what, msg`The pax ${what} is ${quote(pax)}, but the ${rival} says ${quote(other)}.`);
}

/** For readers that know no sparse files, packers write the name with a folder GNUSparseFile.N in it, cut to fit. */
export function compareSparseName(log: FaultLog, entry: Entry, other: string): void {
  const withoutDot = (name: string): string => name.replace(/^(?:\.\/)+/, '');
  if (other === entry.path) return;
  entry.alias = other;
  const isCut = Buffer.byteLength(other) >= TAR_FIELD.name.bytes - 1;
  const isPlaceholder =
    SPARSE_FOLDER.test(other) || (isCut && withoutDot(entry.path).startsWith(withoutDot(other).replace(/[^/]*$/, '')));
  if (!isPlaceholder)
    reportConflict(
      log,
      entry,
      'sparse name',
      msg`GNU.sparse.name is ${quote(entry.path)}, but the entry is also named ${quote(other)}.`,
    );
}

/** Reports the records that readers take in different ways. */
export function checkRecords(log: FaultLog, entry: Entry, records: readonly PaxRecord[]): void {
  for (const [key, value] of records) {
    if (value.length === 0 && OVERRIDING_KEYS.includes(key))
      reportConflict(
        log,
        entry,
        key,
        `The pax ${key} is empty, which some readers take at its word and others pass over.`,
      );
    else if (LIBARCHIVE_KEYS.includes(key))
      reportConflict(log, entry, key, `The pax record ${key} changes the file for some readers only.`);
  }
}
