import { visible } from '../model/text.js';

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

/** A message or a fix, with the values that it quotes set as code. */
export function prose(text: string): string {
  // A field such as exports["./a"].types is one piece of code, with its quotes.
  const parts = text.split(/(\b\w+(?:\.[\w-]+)*\["[^"]+"\](?:\["[^"]+"\]|\[\d+\]|\.[\w-]+)*|"[^"]+"|`[^`]+`)/);
  return parts
    .map((part, index) => (index % 2 === 0 ? plain(part) : code(/^\w/.test(part) ? part : part.slice(1, -1))))
    .join('');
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
