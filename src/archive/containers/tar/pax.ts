import type { RuleInfo } from '../../../faults/rule-info.js';
import type { Text } from '../../../text/message.js';
import { formatSize, MiB } from '../../../text/units.js';
import { CorruptArchiveError } from '../../errors.js';
import { archiveMetadataTooLarge } from '../../rules/metadata-too-large.js';
import { allZero } from '../../source.js';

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

const NEWLINE = 0x0a;

/** The limit on one long name, pax header or sparse map. */
export const MAX_METADATA_BYTES: number = MiB;

export type PaxRecord = [key: string, value: Buffer];

export function malformed(message: Text): CorruptArchiveError {
  return new CorruptArchiveError(tarBadExtension, message);
}

export function metadataTooLarge(what: string): CorruptArchiveError {
  return new CorruptArchiveError(archiveMetadataTooLarge, `${what} is larger than ${formatSize(MAX_METADATA_BYTES)}.`);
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
    if (!/^\d{1,8}$/.test(digits) || body[end - 1] !== NEWLINE || !hasKey) {
      throw malformed('A pax record is not "LENGTH key=value" and a newline.');
    }
    records.push([body.toString('latin1', space + 1, equals), body.subarray(equals + 1, end - 1)]);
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
