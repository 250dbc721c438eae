import { formatSize, MiB } from '../../model/units.js';
import { fault } from '../rules.js';
import { allZero } from '../source.js';
import { Broken } from '../visit.js';

/** The limit on one long name, pax header or sparse map. */
export const MAX_METADATA_BYTES: number = MiB;

export type PaxRecord = [key: string, value: Buffer];

export function malformed(message: string): Broken {
  return new Broken(fault('tar/bad-extension', message));
}

export function metadataTooLarge(what: string): Broken {
  return new Broken(fault('archive/metadata-too-large', `${what} is larger than ${formatSize(MAX_METADATA_BYTES)}.`));
}

export function parsePax(body: Buffer): PaxRecord[] {
  const records: PaxRecord[] = [];
  for (let at = 0; at < body.length; ) {
    if (body[at] === 0 && allZero(body.subarray(at))) break;
    const space = body.indexOf(' ', at);
    const digits = body.toString('latin1', at, Math.max(at, space));
    const end = at + Number(digits);
    const equals = body.indexOf('=', space);
    if (!/^\d{1,8}$/.test(digits) || body[end - 1] !== 0x0a || equals <= space + 1 || equals >= end) {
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
