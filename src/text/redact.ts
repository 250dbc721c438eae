import { shorten } from '../util/strings.js';

/** Whole access tokens of npm, GitHub and PyPI. */
export const TOKEN_PATTERN: RegExp =
  /(?<![A-Za-z0-9])(?:(?:npm|ghp)_[A-Za-z0-9]{36}(?![A-Za-z0-9])|pypi-AgE[\w-]{50,})/g;
const URL_PASSWORD = /(:\/\/[^\s/:@]{0,200}:)[^\s/@]{1,500}@/g;
/** More than any secret's length. */
const MARGIN = 1000;

/** Removes tokens and the passwords in URLs from text that quotes a package. */
export function redact(text: string): string {
  return text.replace(TOKEN_PATTERN, '[redacted]').replace(URL_PASSWORD, '$1[redacted]@');
}

/** Redacts and shortens. Of a very long text, only the two ends are searched, since only they are shown. */
export function excerpt(text: string, limit: number): string {
  const searched = limit + MARGIN;
  if (text.length <= 2 * searched) return shorten(redact(text), limit);
  return shorten(`${redact(text.slice(0, searched))} ${redact(text.slice(-searched))}`, limit);
}
