import { isUtf8 } from 'node:buffer';
import yauzl from 'yauzl';
import type { FaultLog } from '../../../faults/fault-log.js';
import { isAscii } from '../../../util/strings.js';
import { addFeature, blankEntry, type Entry } from '../../entry.js';
import { applyAttributes, applyModeFields } from './entry-type.js';
import { unicodePathsIn } from './extra-fields.js';
import { EXTRA_ID, ZIP_FLAG } from './layout.js';
import { decodeZipName, type StoredName } from './names.js';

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

function applyExtras(entry: Entry, fields: yauzl.Entry['extraFields']): void {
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
  const midnight = MIDNIGHTS.get(date) ?? midnightOf(date);
  MIDNIGHTS.set(date, midnight);
  const hours = time >> 11;
  const minutes = (time >> 5) & 63;
  const seconds = (time & 31) * 2;
  return midnight + hours * 3600 + minutes * 60 + seconds;
}

function storedNameOf(
  { fileNameRaw: bytes, generalPurposeBitFlag: flags }: yauzl.Entry,
  unicodePaths: string[],
): StoredName {
  return {
    bytes,
    isFlaggedUtf8: (flags & ZIP_FLAG.utf8) !== 0,
    inCodePage437: () => yauzl.getFileNameLowLevel(0, bytes, [], true),
    unicodePaths,
  };
}

export function describeEntry(index: number, rawName: string, record: yauzl.Entry, log: FaultLog): Entry {
  const entry = blankEntry(index, rawName, record.uncompressedSize);
  const unicodePaths = unicodePathsIn(record.extraFields, rawName);
  if (unicodePaths.length > 0 || !isAscii(rawName)) decodeZipName(entry, storedNameOf(record, unicodePaths), log);
  applyAttributes(entry, record, log);
  applyModeFields(entry, record.extraFields, log);
  entry.mtime = dosTime(record.lastModFileDate, record.lastModFileTime);
  entry.method = record.compressionMethod;
  entry.storedSize = record.compressedSize;
  if (record.generalPurposeBitFlag & ZIP_FLAG.descriptor) addFeature(entry, 'descriptor');
  if (record.generalPurposeBitFlag & ZIP_FLAG.encrypted) addFeature(entry, 'encrypted');
  if (record.fileCommentLength > 0) addFeature(entry, 'comment');
  if (record.fileCommentLength > 0 && !isUtf8(record.fileCommentRaw)) addFeature(entry, 'commentNotUtf8');
  if (record.extraFieldLength > 0) applyExtras(entry, record.extraFields);
  return entry;
}
