import { isPlaceholder } from './placeholders.js';
import type { SecretMatch } from './secret.js';

/** The groups are the password and the host. */
const URL_WITH_PASSWORD = /:\/\/[\w.~%+-]{0,100}:([^\s/"'`<>\\@]{1,200})@([\w.-]{1,200})/g;

const OWN_MACHINE = /^(?:localhost|127\.[\d.]+|0\.0\.0\.0)$/i;
/** The older form of the address that an app sends its errors to. It is meant to be shipped. */
const SENTRY_HOST = /(?:^|\.)sentry\.io$/i;
const EXAMPLE_HOST = /(?:^|\.)example\.(?:com|org|net)$/i;
/** Matches the text before a URL that stands in a comment of source code. */
const IN_COMMENT = /(?:^|\n)[ \t]*(?:#|\/\/|\*)[^\n]*[("'`]\w+$/;
const TEMPLATE = /[{}[\]()]|\$\w|%(?![0-9a-f]{2})|\.\.\./i;
/** What manuals build their sample passwords from. */
const SAMPLE_PARTS =
  /pass(?:wo?r?d)?|secret|token|admin|user|test|super|tiger|foo|bar|abcd?e?f?|xyz|my|0?12(?:3(?:45?6?7?8?9?0?)?)?|%[0-9a-f]{2}|[\W_]/gi;

/** Manuals are full of URLs such as `postgres://user:pass@host`, so a password must look made for use. */
function looksReal(password: string): boolean {
  if (isPlaceholder(password) || TEMPLATE.test(password)) return false;
  const own = password.replace(SAMPLE_PARTS, '');
  return own.length >= 8 && /[A-Za-z]/.test(own) && /\d|(?:[a-z][A-Z].*){4}/.test(own);
}

export function findUrlPasswords(text: string): SecretMatch[] {
  // `matchAll` copies its pattern, which takes longer than searching a small file.
  if (text.search(URL_WITH_PASSWORD) === -1) return [];

  const found = new Map<string, SecretMatch>();
  for (const { 0: url, 1: password = '', 2: host = '', index } of text.matchAll(URL_WITH_PASSWORD)) {
    if (found.has(password) || OWN_MACHINE.test(host) || SENTRY_HOST.test(host) || !looksReal(password)) continue;
    if (EXAMPLE_HOST.test(host) && IN_COMMENT.test(text.slice(Math.max(0, index - 200), index))) continue;
    found.set(password, { kind: 'url-password', what: 'a password in a URL', index, end: index + url.length });
  }
  return [...found.values()];
}
