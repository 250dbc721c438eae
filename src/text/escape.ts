const INVISIBLE = /[\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;
const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Anywhere in a line, these start a command of GitHub Actions, Azure Pipelines or TeamCity. */
const LOG_COMMAND = /##(vso|teamcity|)\[/gi;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * Makes untrusted text safe for a log or a terminal: control characters become visible, and nothing in it
 * can start a command of a CI system.
 */
export function visible(text: string): string {
  return text
    .replace(INVISIBLE, (character) => NAMED_ESCAPES[character] ?? unicodeEscape(character))
    .replace(LOG_COMMAND, '##$1\\[')
    .replace(/^(\s*):(?=:)/, '$1:\\');
}

/** JSON text that is as safe in a log as `visible` text, and still parses to the same value. */
export function inertJson(json: string): string {
  return json
    .replace(INVISIBLE, (found) => (found === '\n' ? found : unicodeEscape(found)))
    .replace(LOG_COMMAND, '#\\u0023$1[');
}

export function toJson(value: unknown): string {
  return `${inertJson(JSON.stringify(value, undefined, 2))}\n`;
}
