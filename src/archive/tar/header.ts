import { isUtf8 } from 'node:buffer';

export const BLOCK = 512;

export interface Name {
  text: string;
  isUtf8: boolean;
}

export interface Header {
  name: Name;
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

export function padded(size: number): number {
  return Math.ceil(size / BLOCK) * BLOCK;
}

/** Octal or base-256; NaN for anything else. */
export function readNumber(block: Buffer, start: number, length: number): number {
  const end = start + length;
  const first = block[start] ?? 0;
  let value = 0;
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

export function hasValidChecksum(block: Buffer, at: number): boolean {
  const stated = readNumber(block, at + 148, 8);
  let sum = 8 * SPACE;
  for (let index = at; index < at + 148; index++) sum += block[index] ?? 0;
  for (let index = at + 156; index < at + BLOCK; index++) sum += block[index] ?? 0;
  if (sum === stated) return true;
  // Old Sun and HP tars added the bytes as signed values.
  for (let index = 0; index < BLOCK; index++)
    if ((index < 148 || index >= 156) && (block[at + index] ?? 0) > 127) sum -= 256;
  return sum === stated;
}

export function hasMagic(block: Buffer, at: number): boolean {
  return block.readUInt32BE(at + 257) === 0x75737461 && block[at + 261] === 0x72;
}

export function decodeName(bytes: Buffer): Name {
  const valid = isUtf8(bytes);
  return { text: bytes.toString(valid ? 'utf8' : 'latin1'), isUtf8: valid };
}

function readText(block: Buffer, start: number, length: number): Name {
  let end = start;
  let bits = 0;
  for (; end < start + length && block[end] !== 0; end++) bits |= block[end] ?? 0;
  if (end === start) return NO_NAME;
  return bits < 0x80
    ? { text: block.toString('latin1', start, end), isUtf8: true }
    : decodeName(block.subarray(start, end));
}

function readPath(block: Buffer, at: number): Name {
  const name = readText(block, at, 100);
  // GNU headers keep times where ustar has its prefix, and V7 headers keep anything.
  if (block[at + 345] === 0 || !hasMagic(block, at) || block[at + 262] !== 0) return name;
  const isStar = block.toString('latin1', at + 508, at + 512) === 'tar\0';
  const prefix = readText(block, at + 345, isStar ? 131 : 155);
  if (name.isUtf8 && prefix.isUtf8) return { text: `${prefix.text}/${name.text}`, isUtf8: true };
  const bytesOf = (part: Name): Buffer => Buffer.from(part.text, part.isUtf8 ? 'utf8' : 'latin1');
  return decodeName(Buffer.concat([bytesOf(prefix), Buffer.from('/'), bytesOf(name)]));
}

export function parseHeader(block: Buffer, at: number): Header {
  const hasOwnerNames = hasMagic(block, at);
  return {
    name: readPath(block, at),
    linkTarget: readText(block, at + 157, 100).text,
    type: String.fromCharCode(block[at + 156] || DIGIT_ZERO),
    mode: readNumber(block, at + 100, 8) || 0,
    uid: readNumber(block, at + 108, 8) || 0,
    gid: readNumber(block, at + 116, 8) || 0,
    size: readNumber(block, at + 124, 12),
    mtime: readNumber(block, at + 136, 12) || 0,
    uname: hasOwnerNames ? readText(block, at + 265, 32).text : '',
    gname: hasOwnerNames ? readText(block, at + 297, 32).text : '',
  };
}
