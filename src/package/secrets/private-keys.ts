import { isPlaceholder } from './placeholders.js';
import { rustTestRanges } from './rust-tests.js';
import type { SecretMatch } from './secret.js';

/** What ends a PEM header, or comes before the private half of a PuTTY key. */
const MARKER = /PRIVATE KEY|Private-Lines/;
const KEY_HEADER = /-----BEGIN (?:[A-Z0-9]+ ){0,3}PRIVATE KEY(?: BLOCK)?-----|Private-Lines: \d{1,3}/g;
const KEY_START_LENGTH = 1000;
const MIN_PEM_BODY = 50;
const PEM_LINE = 64;
/** PuTTY's Ed25519 key is a single line of 48 characters. */
const MIN_PUTTY_BODY = 44;
const SOURCE_PUNCTUATION = ' \t"\'`+,\\';

/** A line of a key without what source code puts around it. A plus sign is base64 too, so it goes only after a quote. */
function withoutPunctuation(line: string): string {
  let start = 0;
  while (start < line.length && SOURCE_PUNCTUATION.includes(line.charAt(start))) start++;
  let end = line.length;
  while (end > start && SOURCE_PUNCTUATION.includes(line.charAt(end - 1))) end--;
  while (line[end] === '+' && end > start) end++;
  return line.slice(start, end);
}

/** The base64 that follows a header, through line breaks, their escapes, and the quotes of source code. */
function keyBodyAt(text: string, start: number): string {
  const after = text
    .slice(start, start + KEY_START_LENGTH)
    .split('-----', 1)
    .join('')
    .replace(/\\+([rn]?)/g, (backslashes, letter) => (letter ? '\n' : backslashes))
    .replace(/^[ \t]*(?:Proc-Type|DEK-Info|Version|Comment):.*$/gm, '');
  let body = '';
  for (const line of after.split(/[\r\n]+/)) {
    const bare = withoutPunctuation(line);
    const [base64 = ''] = /^[A-Za-z0-9+/=]*/.exec(bare) ?? [];
    // Words of prose or code are short; a key's lines are not.
    if (bare !== '' && base64.length < 16) break;
    // A manual shows the first line of a key, and then dots.
    if (body === '' && base64.length <= PEM_LINE && bare.slice(base64.length).trimStart().startsWith('.')) break;
    body += base64;
    if (base64 !== bare) break;
  }
  return body;
}

export function findPrivateKeys(text: string, path: string): SecretMatch[] {
  if (!MARKER.test(text)) return [];

  const testCode = path.endsWith('.rs') ? rustTestRanges(text) : [];
  const keys: SecretMatch[] = [];
  for (const { 0: header, index } of text.matchAll(KEY_HEADER)) {
    const body = keyBodyAt(text, index + header.length);
    const least = header.startsWith('-') ? MIN_PEM_BODY : MIN_PUTTY_BODY;
    // Only its start: one real key in a thousand spells "your" somewhere by chance.
    if (body.length < least || isPlaceholder(body.slice(0, least))) continue;

    while (testCode[0] && testCode[0].end < index) testCode.shift();
    const excuse = testCode[0] && testCode[0].start < index ? 'test-code' : undefined;
    keys.push({ kind: 'private-key', what: 'a private key', index, end: index + header.length + body.length, excuse });
  }
  return keys;
}
