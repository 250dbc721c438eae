import { visible } from '../text/escape.js';
import { type MessagePart, partText } from '../text/message.js';
import type { Finding } from './report.js';

const JOINER = '&#8288;';

/** Untrusted text that stays text in Markdown and HTML: no tag, emphasis, table cell, link, mention or emoji. */
export function plain(text: string): string {
  return visible(text).replace(
    /[&<>"'`*~|[\]\\#@$!]|(?<![A-Za-z\d])_|_(?![A-Za-z\d])|:(?=\S)|(?<=www)\.|(?<=\bGH)-(?=\d)|^\s*[-+=]/gi,
    (found) => {
      const entities = [...found].map((character) => `&#${character.charCodeAt(0)};`).join('');
      // GitHub links mentions and addresses after it has decoded entities, so those need breaking too.
      return /[@#:.-]/.test(found) ? entities + JOINER : entities;
    },
  );
}

export function code(text: string): string {
  const shown = visible(text);
  return /^[^`<>&|[\]\\]+$/.test(shown) && shown.trim() === shown ? `\`${shown}\`` : `<code>${plain(text)}</code>`;
}

/** packgate's own words, in which quotes and backticks mark code. */
export function prose(text: string): string {
  const pieces = text.split(/("[^"]+"|`[^`]+`)/);
  // `split` puts what the pattern matched at the odd positions.
  return pieces.map((piece, index) => (index % 2 === 0 ? plain(piece) : code(piece.slice(1, -1)))).join('');
}

function markUpPart(part: MessagePart): string {
  if (typeof part === 'string') return prose(part);
  if ('value' in part) return part.value === '' ? plain('""') : code(part.value);
  // A plain name reads as a word of the sentence; one with a quoted key does not.
  return part.field.includes('"') ? code(part.field) : plain(part.field);
}

/** A message, with its values set as code. Parts that no longer spell it, as in an edited report, are passed over. */
export function markUpMessage({ message, parts }: Pick<Finding, 'message' | 'parts'>): string {
  return parts?.map(partText).join('') === message ? parts.map(markUpPart).join('') : prose(message);
}

/** A block that no line of `text` can close. */
export function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export function xmlText(text: string): string {
  return visible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function collapsible(summary: string, body: readonly string[], isOpen: boolean = false): string[] {
  return [`<details${isOpen ? ' open' : ''}><summary>${summary}</summary>`, '', ...body, '', '</details>', ''];
}

export function tableRow(cells: readonly (string | false)[]): string {
  return `| ${cells.filter((cell) => cell !== false).join(' | ')} |`;
}

/** Keeps a number with its unit in a narrow column. */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) /g, '\u00a0');
}
