import type { FaultLog } from '../../../faults/fault-log.js';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { msg, quote } from '../../../text/message.js';
import { GiB } from '../../../text/units.js';
import { isAscii, shorten } from '../../../util/strings.js';
import { addFeature, type Entry } from '../../entry.js';
import { decodeName, type Header, type Name } from './header.js';
import { TAR_FIELD } from './layout.js';
import { malformed, type PaxRecord, parseDecimal, parsePax } from './pax.js';
import { readPaxMap, type SparseMap } from './sparse.js';

export const tarConflictingHeaders: RuleInfo = {
  id: 'tar/conflicting-headers',
  class: 'invalid_archive',
  level: 'error',
  summary: 'The headers of one entry give different names, targets or sizes.',
  why: 'Readers differ on which header wins, so one of them writes a file that was never checked.',
  example: 'hidden: The pax path is "hidden", but the header says "shown".',
  fix: 'Rebuild the archive from its files with a standard tool.',
};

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
const OVERRIDING_KEYS = ['path', 'linkpath', 'size'];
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

function withoutSlash(name: string): string {
  return name.endsWith('/') ? name.slice(0, -1) : name;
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
    for (const [key] of records) {
      if (OVERRIDING_KEYS.includes(key) || key.startsWith('GNU.sparse.'))
        this.log.report(tarGlobalOverride, msg`A global pax header sets ${quote(key)}.`, { subject: key });
    }
  }

  /** Applies what is pending to an entry made from `header`, and forgets it. */
  applyTo(entry: Entry, header: Header): PaxSparse | undefined {
    const { records, longName, longTarget } = this;
    Object.assign(entry, records ? withRecords(this.inherited, records) : this.inherited);
    if (!this.isPending) {
      if (!header.name.isUtf8) addFeature(entry, 'notUtf8');
      return undefined;
    }
    this.records = this.longName = this.longTarget = undefined;

    const pax = new Map(records);
    const paxValue = (key: string): Name | undefined => {
      const value = pax.get(key);
      return value?.length ? decodeName(value) : undefined;
    };
    const [paxPath, paxTarget] = [paxValue('path'), paxValue('linkpath')];
    const name = paxValue('GNU.sparse.name') ?? paxPath ?? longName ?? header.name;
    entry.path = name.text;
    entry.linkTarget = (paxTarget ?? longTarget)?.text ?? header.linkTarget;
    if (!name.isUtf8) addFeature(entry, 'notUtf8');
    if (records) addFeature(entry, 'pax');
    if (longName || longTarget) addFeature(entry, 'gnuLongName');
    if (paxPath) this.compareNames(entry, 'path', paxPath.text, longName?.text, header.name.text);
    if (paxTarget) this.compareNames(entry, 'link target', paxTarget.text, longTarget?.text, header.linkTarget);
    const size = paxValue('size');
    if (size) this.applySize(entry, parseDecimal(size.text, 'size'));

    const realSize = paxValue('GNU.sparse.realsize') ?? paxValue('GNU.sparse.size');
    if (realSize) {
      const hasMapInBody = paxValue('GNU.sparse.major')?.text === '1';
      return {
        realSize: parseDecimal(realSize.text, 'sparse size'),
        map: hasMapInBody ? undefined : readPaxMap(records ?? []),
      };
    }
    if (records?.some(([key]) => key.startsWith('GNU.sparse.')))
      throw malformed(msg`The sparse file ${quote(entry.path)} has no real size.`);
    return undefined;
  }

  private applySize(entry: Entry, size: number): void {
    if (size < LARGE_SIZE && size !== entry.size) {
      const message = `The pax size is ${size}, but the header says ${entry.size}.`;
      this.log.report(tarConflictingHeaders, message, { entry: entry.path, subject: 'size' });
    }
    entry.size = size;
    entry.storedSize = size;
  }

  private compareNames(entry: Entry, what: string, pax: string, long: string | undefined, inHeader: string): void {
    // Under a name that the header cannot hold, the header's own is only a placeholder.
    const fitsHeader = pax.length < TAR_FIELD.name.bytes && isAscii(pax);
    const other = long ?? (fitsHeader ? inHeader : pax);
    if (withoutSlash(other) === withoutSlash(pax)) return;
    const rival = long === undefined ? 'header' : 'GNU long name';
    const message = msg`The pax ${what} is ${quote(pax)}, but the ${rival} says ${quote(other)}.`;
    this.log.report(tarConflictingHeaders, message, { entry: entry.path, subject: what });
  }
}
