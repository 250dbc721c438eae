import { isUtf8 } from 'node:buffer';
import { DocumentError } from './document.js';
import { positionFinder } from './positions.js';

export const UTF8_MARK: readonly number[] = [0xef, 0xbb, 0xbf];

export function hasUtf8Mark(bytes: Buffer): boolean {
  return UTF8_MARK.every((byte, at) => bytes[at] === byte);
}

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

export function decodeText(bytes: Buffer): string {
  const text = tryDecodeText(bytes);
  if (text !== undefined) return text;
  const lossy = bytes.toString();
  throw new DocumentError(
    'encoding',
    'is not valid UTF-8; save it as UTF-8',
    positionFinder(lossy)(Math.max(0, lossy.indexOf('\ufffd'))),
  );
}

/** What a format that requires `encoding` has against text that packgate itself can read. */
export function findEncodingFault(bytes: Buffer, encoding: Encoding): DocumentError | undefined {
  if (encoding !== 'any' && utf16Order(bytes))
    return new DocumentError('encoding', 'is UTF-16, but its format allows only UTF-8', { line: 1 });
  if (encoding === 'utf-8-without-bom' && hasUtf8Mark(bytes))
    return new DocumentError('encoding', 'starts with a byte-order mark, which its format forbids', { line: 1 });
  return undefined;
}
