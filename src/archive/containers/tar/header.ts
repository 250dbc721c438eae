import { isUtf8 } from 'node:buffer';
import type { RuleInfo } from '../../../faults/rule-info.js';
import { BLOCK, type HeaderField, TAR_FIELD } from './layout.js';

export const tarBadHeader: RuleInfo = {
  id: 'tar/bad-header',
  class: 'invalid_archive',
  level: 'error',
  kind: 'fixed',
  summary: 'A tar header has a wrong checksum or size field.',
  why: 'Readers stop at such a header or skip ahead to the next, so they unpack different files.',
  example: 'The header at byte 1024, after "a.txt", has a wrong checksum.',
  fix: 'Build or download the file again, and check that the step that writes it finishes first.',
};

export interface Name {
  text: string;
  isUtf8: boolean;
}

export interface Header {
  name: Name;
  /** The name for readers that take the prefix field otherwise. GNU tar's times in that field are no conflict. */
  otherName?: { text: string; isConflict: boolean };
  hasPrefix?: boolean;
  linkTarget: string;
  type: string;
  mode: number;
  uid: number;
  gid: number;
  /** NaN when the field is no number. */
  size: number;
  mtime: number;
  uname: string;
  gname: string;
}

const SPACE = 0x20;
const DIGIT_ZERO = 0x30;
const NO_NAME: Name = { text: '', isUtf8: true };

const USTAR = Buffer.from('ustar');

/** Octal or base-256; NaN for anything else. */
export function readNumber(block: Buffer, blockStart: number, field: HeaderField): number {
  const start = blockStart + field.at;
  const end = start + field.bytes;
  const first = block[start] ?? 0;
  let value = 0;
  // The top bit marks base-256, and the next one a negative number in two's complement.
  if (first & 0x80) {
    const isNegative = (first & 0x40) !== 0;
    for (let at = start; at < end; at++) {
      const byte = (block[at] ?? 0) ^ (isNegative ? 0xff : 0);
      value = value * 256 + (at === start ? byte & 0x7f : byte);
    }
    return isNegative ? -value - 1 : value;
  }
  let at = start;
  while (at < end && block[at] === SPACE) at++;
  for (; at < end; at++) {
    const digit = (block[at] ?? 0) - DIGIT_ZERO;
    if (digit < 0 || digit > 7) break;
    value = value * 8 + digit;
  }
  // Some readers stop at the terminator and others skip it, so digits after it have two meanings.
  for (; at < end; at++) if (block[at] !== 0 && block[at] !== SPACE) return Number.NaN;
  return value;
}

/** How the bytes must be added to give the header's checksum; undefined if it is wrong. */
export function checksumKind(block: Buffer, at: number): 'unsigned' | 'signed' | undefined {
  const stated = readNumber(block, at, TAR_FIELD.checksum);
  const fieldStart = at + TAR_FIELD.checksum.at;
  const fieldEnd = fieldStart + TAR_FIELD.checksum.bytes;
  // The checksum field itself counts as spaces.
  let sum = TAR_FIELD.checksum.bytes * SPACE;
  for (let index = at; index < fieldStart; index++) sum += block[index] ?? 0;
  for (let index = fieldEnd; index < at + BLOCK; index++) sum += block[index] ?? 0;
  if (sum === stated) return 'unsigned';

  // Old Sun and HP tars added the bytes as signed values.
  for (let index = at; index < at + BLOCK; index++) {
    const isInField = index >= fieldStart && index < fieldEnd;
    if (!isInField && (block[index] ?? 0) > 127) sum -= 256;
  }
  return sum === stated ? 'signed' : undefined;
}

export function hasValidChecksum(block: Buffer, at: number): boolean {
  return checksumKind(block, at) !== undefined;
}

export function hasMagic(block: Buffer, at: number): boolean {
  const start = at + TAR_FIELD.magic.at;
  for (let index = 0; index < USTAR.length; index++) if (block[start + index] !== USTAR[index]) return false;
  return true;
}

export function decodeName(bytes: Buffer): Name {
  const valid = isUtf8(bytes);
  return { text: bytes.toString(valid ? 'utf8' : 'latin1'), isUtf8: valid };
}

export function readText(block: Buffer, blockStart: number, field: HeaderField): Name {
  const start = blockStart + field.at;
  let end = start;
  // All bytes or-ed together: without the top bit the text is ASCII, which decodes faster.
  let bits = 0;
  for (; end < start + field.bytes && block[end] !== 0; end++) bits |= block[end] ?? 0;
  if (end === start) return NO_NAME;
  return bits < 0x80
    ? { text: block.toString('latin1', start, end), isUtf8: true }
    : decodeName(block.subarray(start, end));
}

function joinNames(prefix: Name, name: Name): Name {
  if (name.isUtf8 && prefix.isUtf8) return { text: `${prefix.text}/${name.text}`, isUtf8: true };
  const bytesOf = (part: Name): Buffer => Buffer.from(part.text, part.isUtf8 ? 'utf8' : 'latin1');
  return decodeName(Buffer.concat([bytesOf(prefix), Buffer.from('/'), bytesOf(name)]));
}

/** Python joins the prefix field to every name, node-tar only under POSIX's magic and version, and tar under the magic. */
function readNames(block: Buffer, at: number): Pick<Header, 'name' | 'otherName' | 'hasPrefix'> {
  const bare = readText(block, at, TAR_FIELD.name);
  if (block[at + TAR_FIELD.prefix.at] === 0) return { name: bare };
  const joined = joinNames(readText(block, at, TAR_FIELD.prefix), bare);
  const isPosix = hasMagic(block, at) && block[at + TAR_FIELD.magic.at + USTAR.length] === 0;
  if (!isPosix) {
    const isTime = !Number.isNaN(readNumber(block, at, TAR_FIELD.gnuAccessTime));
    return { name: bare, otherName: { text: joined.text, isConflict: !isTime } };
  }
  const isStar = readText(block, at, TAR_FIELD.starMagic).text === 'tar';
  const name = isStar ? joinNames(readText(block, at, TAR_FIELD.starPrefix), bare) : joined;
  const other = readText(block, at, TAR_FIELD.version).text === '00' ? joined : bare;
  return {
    name,
    hasPrefix: true,
    otherName: other.text === name.text ? undefined : { text: other.text, isConflict: true },
  };
}

export function parseHeader(block: Buffer, at: number): Header {
  const hasOwnerNames = hasMagic(block, at);
  const { name, otherName, hasPrefix } = readNames(block, at);
  return {
    name,
    otherName,
    hasPrefix,
    linkTarget: readText(block, at, TAR_FIELD.linkTarget).text,
    type: String.fromCharCode(block[at + TAR_FIELD.type.at] || DIGIT_ZERO),
    mode: readNumber(block, at, TAR_FIELD.mode) || 0,
    uid: readNumber(block, at, TAR_FIELD.uid) || 0,
    gid: readNumber(block, at, TAR_FIELD.gid) || 0,
    size: readNumber(block, at, TAR_FIELD.size),
    mtime: readNumber(block, at, TAR_FIELD.mtime) || 0,
    uname: hasOwnerNames ? readText(block, at, TAR_FIELD.uname).text : '',
    gname: hasOwnerNames ? readText(block, at, TAR_FIELD.gname).text : '',
  };
}
