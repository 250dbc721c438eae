import { isUtf8 } from 'node:buffer';
import { DocumentError } from './document.js';

function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes.length < 2) return undefined;
  const pair = bytes.readUInt16BE(0);
  if (pair === 0xfffe || (bytes[0] !== 0 && bytes[1] === 0)) return 'le';
  return pair === 0xfeff || (bytes[0] === 0 && bytes[1] !== 0) ? 'be' : undefined;
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Undefined for anything else. */
export function tryDecodeText(bytes: Buffer): string | undefined {
  const order = utf16Order(bytes);
  if (order ? bytes.length % 2 !== 0 : !isUtf8(bytes)) return undefined;
  const text = (order === 'be' ? Buffer.from(bytes).swap16() : bytes).toString(order ? 'utf16le' : 'utf8');
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

export type Encoding = 'any' | 'utf-8' | 'utf-8-without-bom';

export function decodeText(bytes: Buffer, encoding: Encoding = 'any'): string {
  const text = tryDecodeText(bytes);
  if (text === undefined) {
    const line = bytes.toString().split('\ufffd', 1)[0]?.split('\n').length;
    throw new DocumentError('encoding', 'is not valid UTF-8; save it as UTF-8', line);
  }
  if (encoding !== 'any' && utf16Order(bytes))
    throw new DocumentError('encoding', 'is UTF-16, but its format allows only UTF-8', 1);
  if (encoding === 'utf-8-without-bom' && bytes.toString('hex', 0, 3) === 'efbbbf') {
    throw new DocumentError('encoding', 'starts with a byte-order mark, which its format forbids', 1);
  }
  return text;
}
