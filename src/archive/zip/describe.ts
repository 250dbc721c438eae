import { isUtf8 } from 'node:buffer';
import yauzl from 'yauzl';
import type { FaultLog } from '../../model/rule.js';
import { isAscii, quote } from '../../model/text.js';
import { blankEntry, type Entry, Trait } from '../entry.js';
import { flag } from '../rules.js';
import { EXTRA, FLAG } from './record.js';

const UNIX_HOSTS = [3, 19];
const FILE_TYPE = { mask: 0o170000, symlink: 0o120000, characterDevice: 0o020000, blockDevice: 0o060000 };

function decodeName(entry: Entry, record: yauzl.Entry, log: FaultLog): void {
  const { fileNameRaw: raw, generalPurposeBitFlag: flags, extraFields } = record;
  const isPlain = isAscii(entry.path);
  const isValid = isPlain || isUtf8(raw);
  if (!isValid) {
    entry.traits |= Trait.notUtf8;
    entry.lossyPath = raw.toString();
  }
  if (!isPlain)
    entry.path = isValid || flags & FLAG.utf8 ? raw.toString() : yauzl.getFileNameLowLevel(0, raw, [], true);
  if (!isValid && flags & FLAG.utf8)
    flag(log, 'zip/bad-name', 'The name is flagged as UTF-8, but is not.', { entry: entry.path });
  if (extraFields.length === 0 || !extraFields.some(({ id }) => id === EXTRA.unicodePath)) return;

  const headerName = entry.path;
  const unicodeName = yauzl.getFileNameLowLevel(isValid ? FLAG.utf8 : 0, raw, extraFields, true);
  if (unicodeName === headerName) return;
  [entry.path, entry.alias] = flags & FLAG.utf8 ? [headerName, unicodeName] : [unicodeName, headerName];
  if (isPlain && isAscii(unicodeName)) {
    flag(log, 'zip/bad-name', `A Unicode path field turns ${quote(headerName)} into ${quote(unicodeName)}.`, {
      entry: entry.path,
    });
  }
}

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
  if (fields.length > 1 && (isRepeated(EXTRA.zip64) || isRepeated(EXTRA.unicodePath)))
    entry.traits |= Trait.repeatedExtra;
  for (const { id, data } of fields) {
    if (id === EXTRA.timestamp && data.length >= 5 && (data[0] ?? 0) & 1) entry.mtime = data.readInt32LE(1);
    else if (id === EXTRA.owner) readOwner(entry, data);
  }
}

const MIDNIGHTS = new Map<number, number>();

/** DOS times have no zone; reading them as UTC keeps reports the same everywhere. */
function dosTime(date: number, time: number): number {
  const midnight = MIDNIGHTS.get(date) ?? Date.UTC(1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31) / 1000;
  MIDNIGHTS.set(date, midnight);
  return midnight + (time >> 11) * 3600 + ((time >> 5) & 63) * 60 + (time & 31) * 2;
}

export function describeEntry(index: number, rawName: string, record: yauzl.Entry, log: FaultLog): Entry {
  const entry = blankEntry(index, rawName, record.uncompressedSize);
  decodeName(entry, record, log);
  const unixMode = UNIX_HOSTS.includes(record.versionMadeBy >> 8) ? record.externalFileAttributes >>> 16 : 0;
  const fileType = unixMode & FILE_TYPE.mask;
  if (entry.path.endsWith('/') || entry.path.endsWith('\\')) entry.type = 'directory';
  else if (fileType === FILE_TYPE.symlink) entry.type = 'symlink';
  else if (fileType === FILE_TYPE.characterDevice || fileType === FILE_TYPE.blockDevice) entry.type = 'device';
  entry.mode = unixMode & 0o7777 || (entry.type === 'directory' ? 0o755 : 0o644);
  entry.mtime = dosTime(record.lastModFileDate, record.lastModFileTime);
  entry.method = record.compressionMethod;
  entry.storedSize = record.compressedSize;
  if (record.generalPurposeBitFlag & FLAG.descriptor) entry.traits |= Trait.descriptor;
  if (record.generalPurposeBitFlag & FLAG.encrypted) entry.traits |= Trait.encrypted;
  if (record.fileCommentLength > 0) entry.traits |= Trait.comment;
  if (record.extraFieldLength > 0) applyExtras(entry, record.extraFields);
  return entry;
}
