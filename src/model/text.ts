const INVISIBLE = /[\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;
const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * Makes untrusted text safe for a log or a terminal: control characters become visible, and neither
 * `##[` nor a leading `::` can start a workflow command.
 */
export function visible(text: string): string {
  return text
    .replace(INVISIBLE, (character) => NAMED_ESCAPES[character] ?? unicodeEscape(character))
    .replaceAll('##[', '##\\[')
    .replace(/^(\s*):(?=:)/, '$1:\\');
}

/** JSON text that is as safe in a log as `visible` text, and still parses to the same value. */
export function inertJson(json: string): string {
  return json
    .replace(INVISIBLE, (found) => (found === '\n' ? found : unicodeEscape(found)))
    .replaceAll('##[', '#\\u0023[');
}

export function toJson(value: unknown): string {
  return `${inertJson(JSON.stringify(value, undefined, 2))}\n`;
}

export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const tail = Math.floor(limit / 3);
  const start = text.slice(0, limit - tail - 1).replace(/\p{Cs}$/u, '');
  return `${start}…${text.slice(-tail).replace(/^\p{Cs}/u, '')}`;
}

/** Whole access tokens of npm, GitHub and PyPI. */
export const TOKEN_PATTERN: RegExp =
  /(?<![A-Za-z0-9])(?:(?:npm|ghp)_[A-Za-z0-9]{36}(?![A-Za-z0-9])|pypi-AgE[\w-]{50,})/g;

/** Removes tokens and the passwords in URLs from text that quotes a package. */
export function redact(text: string): string {
  return text.replace(TOKEN_PATTERN, '[redacted]').replace(/(:\/\/[^\s/:@]{0,200}:)[^\s/@]{1,500}@/g, '$1[redacted]@');
}

/** A value from a package or a config, as a message shows it. */
export function quote(value: unknown): string {
  if (value === undefined) return 'absent';
  if (typeof value === 'string') return `"${shorten(redact(value), 160)}"`;
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

/** `"a", "b", "c" and 4 more` */
export function quoteSome(values: readonly unknown[], limit: number = 3): string {
  const shown = values.slice(0, limit).map(quote).join(', ');
  return values.length > limit ? `${shown} and ${values.length - limit} more` : shown;
}

/** Orders strings by their UTF-8 bytes, which no locale changes. */
export function compareBytes(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at === shared ? a.length - b.length : (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0);
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}
