import { isUtf8 } from 'node:buffer';
import type { FaultLog } from '../../../faults/fault-log.js';
import { isAscii } from '../../../util/strings.js';
import { addFeature, blankEntry, type Entry } from '../../entry.js';
import type { CentralRecord } from './central-record.js';
import { applyAttributes, applyModeFields } from './entry-type.js';
import type { ExtraField } from './extra-fields.js';
import { unicodePathsIn } from './extra-fields.js';
import { EXTRA_ID, ZIP_FLAG } from './layout.js';
import { decodeZipName } from './names.js';

/** The extended timestamp: a byte of flags, and then the times that they announce. */
const TIMESTAMP = { hasMtime: 1, mtime: 1, bytes: 5 };

/** Info-ZIP's owner field: a version byte, and then each id after a byte that gives its width. */
function readOwner(entry: Entry, data: Buffer): void {
  let at = 1;
  for (const key of ['uid', 'gid'] as const) {
    const width = data[at] ?? 0;
    if (width === 0 || at + 1 + width > data.length) return;
    entry[key] = data.readUIntLE(at + 1, Math.min(width, 4));
    at += 1 + width;
  }
}

function applyExtras(entry: Entry, fields: readonly ExtraField[]): void {
  const isRepeated = (wanted: number): boolean => fields.filter(({ id }) => id === wanted).length > 1;
  if (fields.length > 1 && (isRepeated(EXTRA_ID.zip64) || isRepeated(EXTRA_ID.unicodePath)))
    addFeature(entry, 'repeatedExtra');
  for (const { id, data } of fields) {
    const hasMtime =
      id === EXTRA_ID.timestamp && data.length >= TIMESTAMP.bytes && data.readUInt8() & TIMESTAMP.hasMtime;
    if (hasMtime) entry.mtime = data.readInt32LE(TIMESTAMP.mtime);
    else if (id === EXTRA_ID.owner) readOwner(entry, data);
  }
}

const MIDNIGHTS = new Map<number, number>();

function midnightOf(date: number): number {
  const [year, month, day] = [1980 + (date >> 9), (date >> 5) & 15, date & 31];
  return Date.UTC(year, month - 1, day) / 1000;
}

/** DOS times have no zone; reading them as UTC keeps reports the same everywhere. */
function dosTime(date: number, time: number): number {
  if (!MIDNIGHTS.has(date)) MIDNIGHTS.set(date, midnightOf(date));
  const midnight = MIDNIGHTS.get(date) as number;
  const hours = time >> 11;
  const minutes = (time >> 5) & 63;
  const seconds = (time & 31) * 2;
  return midnight + hours * 3600 + minutes * 60 + seconds;
}

export function describeEntry(index: number, record: CentralRecord, log: FaultLog): Entry {
  const { rawName, flags, extras, comment } = record;
  const entry = blankEntry(index, rawName, record.size);
  if (extras.length > 0 || !isAscii(rawName)) {
    const unicodePaths = unicodePathsIn(extras, rawName);
    if (unicodePaths.length > 0 || !isAscii(rawName))
      decodeZipName(
        entry,
        { bytes: Buffer.from(rawName, 'latin1'), isFlaggedUtf8: (flags & ZIP_FLAG.utf8) !== 0, unicodePaths },
        log,
      );
  }
  applyAttributes(entry, record, log);
  applyModeFields(entry, extras, log);
  entry.mtime = dosTime(record.date, record.time);
  entry.method = record.method;
  entry.storedSize = record.storedSize;
  if (flags & ZIP_FLAG.descriptor) addFeature(entry, 'descriptor');
  if (flags & ZIP_FLAG.encrypted) addFeature(entry, 'encrypted');
  if (comment) addFeature(entry, 'comment');
  if (comment && !isUtf8(comment)) addFeature(entry, 'commentNotUtf8');
  if (extras.length > 0) applyExtras(entry, extras);
  if (record.defersToZip64) addFeature(entry, 'zip64');
  return entry;
}
