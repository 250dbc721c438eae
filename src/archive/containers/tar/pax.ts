import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Text } from '../../../text/message.js';
import { formatSize, MiB } from '../../../text/units.js';
import { CorruptArchiveError } from '../../errors.js';
import { archiveMetadataTooLarge } from '../../rules/metadata-too-large.js';
import { allZero } from '../../source.js';
import { BLOCK, padded } from './layout.js';

export const tarBadExtension: RuleInfo = {
  id: 'tar/bad-extension',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A pax header, long name or sparse map is malformed, repeated or has no entry.',
  why: 'Readers skip, refuse or half apply such a record, and so give the entry different names or sizes.',
  example: 'A pax record is not "LENGTH key=value" and a newline.',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

import { isUtf8 } from 'node:buffer';

const NEWLINE = 0x0a;

/** The limit on one long name, pax header or sparse map. */
export const MAX_METADATA_BYTES: number = MiB;

/** `isLostOnNpm`: node-tar passes over a record that is not one line of UTF-8, or whose characters it may split. */
export type PaxRecord = [key: string, value: Buffer, isLostOnNpm: boolean];

export function malformed(message: Text): CorruptArchiveError {
  return new CorruptArchiveError(tarBadExtension, message);
}

export function metadataTooLarge(what: string): CorruptArchiveError {
  return new CorruptArchiveError(archiveMetadataTooLarge, `${what} is larger than ${formatSize(MAX_METADATA_BYTES)}.`);
}

/** node-tar goes by lines and not by lengths, so it takes any line that starts with its own length for a record. */
function refuseInnerRecords(record: Buffer): void {
  for (let start = record.indexOf(NEWLINE) + 1; start < record.length; ) {
    const end = record.indexOf(NEWLINE, start) + 1;
    const line = record.toString('utf8', start, end);
    const stated = Number.parseInt(line, 10);
    if (line.includes('=') && (stated === end - start || stated === Buffer.byteLength(line)))
      throw malformed('A line within a pax value reads as a record of its own, and npm applies it.');
    start = end;
  }
}

function isLostOnNpm(body: Buffer, start: number, end: number): boolean {
  if (body.indexOf(NEWLINE, start) < end - 1 || !isUtf8(body.subarray(start, end))) return true;
  // It decodes each chunk of its input on its own, and a chunk can end at any block.
  for (let at = padded(start + 1); at < end; at += BLOCK) if ((body.readUInt8(at) & 0xc0) === 0x80) return true;
  return false;
}

export function parsePax(body: Buffer): PaxRecord[] {
  const records: PaxRecord[] = [];
  for (let at = 0; at < body.length; ) {
    if (body[at] === 0 && allZero(body.subarray(at))) break;
    const space = body.indexOf(' ', at);
    const digits = body.toString('latin1', at, Math.max(at, space));
    const end = at + Number(digits);
    const equals = body.indexOf('=', space);
    const hasKey = equals > space + 1 && equals < end;
    if (!/^[1-9]\d{0,7}$/.test(digits) || body[end - 1] !== NEWLINE || !hasKey) {
      throw malformed('A pax record is not "LENGTH key=value" and a newline.');
    }
    const key = body.toString('latin1', space + 1, equals);
    if (body.indexOf(NEWLINE, at) < end - 1) refuseInnerRecords(body.subarray(at, end));
    records.push([key, body.subarray(equals + 1, end - 1), key === 'path' && isLostOnNpm(body, at, end)]);
    at = end;
  }
  return records;
}

export function parseDecimal(value: Buffer | string, what: string): number {
  const text = typeof value === 'string' ? value : value.toString('latin1');
  if (!/^\d+$/.test(text) || !Number.isSafeInteger(Number(text)))
    throw malformed(`The pax ${what} is not a whole number.`);
  return Number(text);
}
