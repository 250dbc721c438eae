import { shorten } from '../util/strings.js';
import { AWS_KEY_ID, findTokens } from './tokens.js';

const REDACTED = '[redacted]';

/** A token often stands in the place of the user's name, so the name goes too. */
const URL_USER = /(?<=:\/\/)[^\s/"<>]{1,900}@/g;

/** The body of a private key and the secret half of an AWS key pair have no prefix of their own. */
const BASE64_RUN = /[A-Za-z0-9+/]{16,}/g;
const PRIVATE_KEY = /PRIVATE KEY(?: BLOCK)?-----|Private-Lines:/;
/** More than any secret's length. */
const MARGIN = 1000;

/** Removes tokens, private keys and the user part of URLs from text that quotes a package. */
export function redact(text: string): string {
  const tokens = findTokens(text);
  let redacted = '';
  let copied = 0;
  for (const token of tokens) {
    redacted += text.slice(copied, token.index) + REDACTED;
    copied = token.index + token.text.length;
  }
  redacted = (redacted + text.slice(copied)).replace(URL_USER, `${REDACTED}@`);

  const holdsKey = PRIVATE_KEY.test(text) || tokens.some(({ kind }) => kind === AWS_KEY_ID);
  return holdsKey ? redacted.replace(BASE64_RUN, REDACTED) : redacted;
}

/** Redacts and shortens. Of a very long text, only the two ends are searched, since only they are shown. */
export function excerpt(text: string, limit: number): string {
  const searched = limit + MARGIN;
  if (text.length <= 2 * searched) return shorten(redact(text), limit);
  return shorten(`${redact(text.slice(0, searched))} ${redact(text.slice(-searched))}`, limit);
}
