import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote } from '../../../text/message.js';
import { GiB } from '../../../text/units.js';
import { shorten } from '../../../util/strings.js';
import { addFeature, type Entry } from '../../entry.js';
import { checkRecords, compareSparseName, compareSpellings, OVERRIDING_KEYS, reportConflict } from './conflicts.js';
import { decodeName, type Header, type Name } from './header.js';
import { malformed, type PaxRecord, parseDecimal, parsePax } from './pax.js';
import { readPaxMap, type SparseMap } from './sparse.js';

export const tarGlobalOverride: RuleInfo = {
  id: 'tar/global-override',
  class: 'invalid_archive',
  level: 'error',
  summary: 'A global pax header sets a path, target or size, which only some readers apply.',
  why: 'The readers that apply it give every later entry another name or size than the others do.',
  example: 'A global pax header sets "path".',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

const EXTENSION_TYPE = { pax: 'x', solarisPax: 'X', globalPax: 'g', longName: 'L', longTarget: 'K' };
const EXTENSION_TYPES = Object.values(EXTENSION_TYPE).join('');

/** The header's own size field cannot hold this much, so it may say anything. */
const LARGE_SIZE = 8 * GiB;
const MAX_OWNER_LENGTH = 256;

/** The fields that a global pax header may set for all later entries. */
type Inheritable = Partial<Pick<Entry, 'uid' | 'gid' | 'mtime' | 'uname' | 'gname'>>;

export interface PaxSparse {
  realSize: number;
  /** Absent in format 1.0, where the body starts with it. */
  map?: SparseMap;
}

export function isExtension(type: string): boolean {
  return EXTENSION_TYPES.includes(type);
}

export function isGnuLongName(type: string): boolean {
  return type === EXTENSION_TYPE.longName || type === EXTENSION_TYPE.longTarget;
}

/** Decodes each value once and bounds it, since a global one is copied to every entry. An empty value unsets its key. */
function withRecords(inherited: Inheritable, records: readonly PaxRecord[]): Inheritable {
  const fields = { ...inherited };
  for (const [key, value] of records) {
    const isNumber = key === 'uid' || key === 'gid' || key === 'mtime';
    if (!isNumber && key !== 'uname' && key !== 'gname') continue;
    if (value.length === 0) delete fields[key];
    else if (isNumber) fields[key] = Number(value.toString('latin1')) || 0;
    else fields[key] = shorten(decodeName(value).text, MAX_OWNER_LENGTH);
  }
  return fields;
}

function decodeLongName(body: Buffer): Name {
  let end = body.length;
  while (body[end - 1] === 0) end--;
  return decodeName(body.subarray(0, end));
}

/** The pax headers and GNU long names that modify the next entry. */
export class Extensions {
  private followsGlobal = false;
  private records: PaxRecord[] | undefined;
  private longName: Name | undefined;
  private longTarget: Name | undefined;
  private inherited: Inheritable = {};

  constructor(private readonly log: FaultLog) {}

  get isPending(): boolean {
    return Boolean(this.records ?? this.longName ?? this.longTarget);
  }

  add(type: string, body: Buffer): void {
    const refuseRepeat = (earlier: unknown): void => {
      if (earlier) throw malformed(msg`One entry has two headers of type ${quote(type)}.`);
    };
    // node-tar would read the long name itself with that size.
    if (isGnuLongName(type) && this.records?.some(([key]) => key === 'size'))
      throw malformed('A long name follows a pax size.');
    if (type === EXTENSION_TYPE.globalPax) this.addGlobal(parsePax(body));
    else if (type === EXTENSION_TYPE.longName) {
      refuseRepeat(this.longName);
      this.longName = decodeLongName(body);
    } else if (type === EXTENSION_TYPE.longTarget) {
      refuseRepeat(this.longTarget);
      this.longTarget = decodeLongName(body);
    } else {
      refuseRepeat(this.records);
      this.records = parsePax(body);
    }
  }

  private addGlobal(records: PaxRecord[]): void {
    if (this.isPending) throw malformed('A global pax header stands between an entry and its extended header.');
    this.inherited = withRecords(this.inherited, records);
    this.followsGlobal = true;
    for (const [key] of records) {
      if (OVERRIDING_KEYS.includes(key) || key.startsWith('GNU.sparse.'))
        this.log.report(tarGlobalOverride, msg`A global pax header sets ${quote(key)}.`, { subject: key });
    }
  }

  /** Applies what is pending to an entry made from `header`, and forgets it. */
  applyTo(entry: Entry, header: Header): PaxSparse | undefined {
    const { records, longName, longTarget } = this;
    Object.assign(entry, records ? withRecords(this.inherited, records) : this.inherited);
    if (this.followsGlobal) addFeature(entry, 'afterGlobalPax');
    this.followsGlobal = false;
    if (!this.isPending) {
      this.applyHeaderName(entry, header);
      return undefined;
    }
    this.records = this.longName = this.longTarget = undefined;

    const pax = new Map(records?.map(([key, value]) => [key, value]));
    const paxValue = (key: string): Name | undefined => {
      const value = pax.get(key);
      return value?.length ? decodeName(value) : undefined;
    };
    const [paxPath, paxTarget] = [paxValue('path'), paxValue('linkpath')];
    const sparseName = paxValue('GNU.sparse.name');
    const name = sparseName ?? paxPath ?? longName;
    if (name) entry.path = name.text;
    else this.applyHeaderName(entry, header);
    entry.linkTarget = (paxTarget ?? longTarget)?.text ?? header.linkTarget;
    if (name?.isUtf8 === false) addFeature(entry, 'notUtf8');
    if (records) addFeature(entry, 'pax');
    if (longName || longTarget) addFeature(entry, 'gnuLongName');

    const { log } = this;
    checkRecords(log, entry, records ?? []);
    if (paxPath)
      compareSpellings(log, entry, 'path', { pax: paxPath.text, long: longName?.text, inHeader: header.name.text });
    if (paxTarget)
      compareSpellings(log, entry, 'link target', {
        pax: paxTarget.text,
        long: longTarget?.text,
        inHeader: header.linkTarget,
      });
    const nameOnNpm =
      records?.findLast(([key, , isLost]) => key === 'path' && !isLost)?.[1].toString() ||
      (longName ?? header.name).text;
    if (sparseName) compareSparseName(log, entry, nameOnNpm);
    else if (paxPath && nameOnNpm !== entry.path) entry.alias = nameOnNpm;
    const size = paxValue('size');
    if (size) this.applySize(entry, parseDecimal(size.text, 'size'));

    const realSize = paxValue('GNU.sparse.realsize') ?? paxValue('GNU.sparse.size');
    if (realSize) {
      const hasMapInBody = paxValue('GNU.sparse.major')?.text === '1';
      if (hasMapInBody && paxValue('GNU.sparse.minor')?.text !== '0')
        throw malformed(msg`The sparse file ${quote(entry.path)} is of no known version.`);
      return {
        realSize: parseDecimal(realSize.text, 'sparse size'),
        map: hasMapInBody ? undefined : readPaxMap(records ?? []),
      };
    }
    if (records?.some(([key]) => key.startsWith('GNU.sparse.')))
      throw malformed(msg`The sparse file ${quote(entry.path)} has no real size.`);
    return undefined;
  }

  /** For an entry that goes by the name in its own header. */
  private applyHeaderName(entry: Entry, { name, otherName, hasPrefix }: Header): void {
    if (hasPrefix) addFeature(entry, 'prefix');
    if (!name.isUtf8) addFeature(entry, 'notUtf8');
    if (!otherName) return;
    entry.alias = otherName.text;
    if (otherName.isConflict)
      reportConflict(
        this.log,
        entry,
        'prefix',
        msg`Readers differ on the header's prefix field, so some name the entry ${quote(otherName.text)}.`,
      );
  }

  private applySize(entry: Entry, size: number): void {
    if (size < LARGE_SIZE && size !== entry.size)
      reportConflict(this.log, entry, 'size', `The pax size is ${size}, but the header says ${entry.size}.`);
    entry.size = size;
    entry.storedSize = size;
  }
}
