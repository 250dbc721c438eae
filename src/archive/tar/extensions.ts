import type { FaultLog } from '../../model/rule.js';
import { isAscii, quote } from '../../model/text.js';
import { GiB } from '../../model/units.js';
import { type Entry, Trait } from '../entry.js';
import { flag } from '../rules.js';
import { decodeName, type Header, type Name } from './header.js';
import { malformed, type PaxRecord, parseDecimal, parsePax } from './pax.js';
import { readPaxMap, type SparseMap } from './sparse.js';

const NAME_FIELD_BYTES = 100;
const INHERITED_KEYS = ['uid', 'gid', 'mtime', 'uname', 'gname'];

export interface PaxSparse {
  realSize: number;
  /** Absent in format 1.0, where the body starts with it. */
  map?: SparseMap;
}

export function isExtension(type: string): boolean {
  return 'xXgLK'.includes(type);
}

function withoutSlash(name: string): string {
  return name.endsWith('/') ? name.slice(0, -1) : name;
}

/** The pax headers and GNU long names that modify the next entry. */
export class Extensions {
  private records: PaxRecord[] | undefined;
  private longName: Name | undefined;
  private longTarget: Name | undefined;
  private readonly inherited = new Map<string, Buffer>();

  constructor(private readonly log: FaultLog) {}

  get isPending(): boolean {
    return Boolean(this.records ?? this.longName ?? this.longTarget);
  }

  add(type: string, body: Buffer): void {
    if (type === 'g') {
      this.addGlobal(parsePax(body));
      return;
    }
    const earlier = type === 'L' ? this.longName : type === 'K' ? this.longTarget : this.records;
    if (earlier) throw malformed(`One entry has two headers of type "${type}".`);
    let end = body.length;
    while (body[end - 1] === 0) end--;
    if (type === 'L') this.longName = decodeName(body.subarray(0, end));
    else if (type === 'K') this.longTarget = decodeName(body.subarray(0, end));
    else this.records = parsePax(body);
  }

  private addGlobal(records: PaxRecord[]): void {
    if (this.isPending) throw malformed('A global pax header stands between an entry and its extended header.');
    for (const [key, value] of records) {
      if (INHERITED_KEYS.includes(key)) this.inherited.set(key, value);
      if (['path', 'linkpath', 'size'].includes(key) || key.startsWith('GNU.sparse.')) {
        flag(this.log, 'tar/global-override', `A global pax header sets ${quote(key)}.`, { subject: key });
      }
    }
  }

  /** Applies what is pending to an entry made from `header`, and forgets it. */
  applyTo(entry: Entry, header: Header): PaxSparse | undefined {
    if (!this.isPending && this.inherited.size === 0) return undefined;
    const { records = [], longName, longTarget } = this;
    const pax = new Map([...this.inherited, ...records]);
    const text = (key: string): Name | undefined => {
      const value = pax.get(key);
      return value?.length ? decodeName(value) : undefined;
    };
    const name = text('GNU.sparse.name') ?? text('path') ?? longName ?? header.name;
    entry.path = name.text;
    entry.traits =
      (name.isUtf8 ? 0 : Trait.notUtf8) |
      (this.records ? Trait.pax : 0) |
      (longName || longTarget ? Trait.gnuLongName : 0);
    entry.linkTarget = (text('linkpath') ?? longTarget)?.text ?? header.linkTarget;
    for (const key of ['uid', 'gid', 'mtime'] as const) entry[key] = Number(text(key)?.text ?? entry[key]) || 0;
    for (const key of ['uname', 'gname'] as const) entry[key] = text(key)?.text ?? entry[key];
    this.compareNames(entry, 'path', text('path')?.text, longName?.text, header.name.text);
    this.compareNames(entry, 'link target', text('linkpath')?.text, longTarget?.text, header.linkTarget);
    this.applySize(entry, text('size')?.text);
    this.records = this.longName = this.longTarget = undefined;

    const realSize = text('GNU.sparse.realsize') ?? text('GNU.sparse.size');
    const isFormatOne = text('GNU.sparse.major')?.text === '1';
    if (realSize)
      return {
        realSize: parseDecimal(realSize.text, 'sparse size'),
        map: isFormatOne ? undefined : readPaxMap(records),
      };
    if (records.some(([key]) => key.startsWith('GNU.sparse.')))
      throw malformed(`The sparse file ${quote(entry.path)} has no real size.`);
    return undefined;
  }

  private applySize(entry: Entry, paxSize: string | undefined): void {
    if (paxSize === undefined) return;
    const size = parseDecimal(paxSize, 'size');
    if (size < 8 * GiB && size !== entry.size) {
      flag(this.log, 'tar/conflicting-headers', `The pax size is ${size}, but the header says ${entry.size}.`, {
        entry: entry.path,
        subject: 'size',
      });
    }
    entry.size = entry.storedSize = size;
  }

  private compareNames(
    entry: Entry,
    what: string,
    pax: string | undefined,
    long: string | undefined,
    plain: string,
  ): void {
    if (pax === undefined) return;
    // Under a name that the header cannot hold, the header's own is only a placeholder.
    const other = long ?? (pax.length < NAME_FIELD_BYTES && isAscii(pax) ? plain : pax);
    if (withoutSlash(other) === withoutSlash(pax)) return;
    const rival = long === undefined ? 'header' : 'GNU long name';
    flag(
      this.log,
      'tar/conflicting-headers',
      `The pax ${what} is ${quote(pax)}, but the ${rival} says ${quote(other)}.`,
      { entry: entry.path, subject: what },
    );
  }
}
