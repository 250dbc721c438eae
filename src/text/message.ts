import { formatPointer, type Pointer } from './pointer.js';
import { excerpt } from './redact.js';

/** A piece of a message: packgate's own words, a value that is shown in quotes, or the path of a field. */
export type MessagePart = string | { value: string } | { field: string };

const MAX_VALUE_LENGTH = 160;

export function partText(part: MessagePart): string {
  if (typeof part === 'string') return part;
  return 'value' in part ? `"${part.value}"` : part.field;
}

/**
 * Words with values in them. The values stay apart, so that each report format can show them in its own way.
 * Nothing is put together until it is read: most faults of a hostile package are only counted.
 */
export class Message {
  constructor(private readonly pieces: () => readonly (Text | MessagePart)[]) {}

  get parts(): MessagePart[] {
    const parts: MessagePart[] = [];
    for (const part of this.pieces().flatMap((piece) => (piece instanceof Message ? piece.parts : [piece]))) {
      const last = parts.at(-1);
      if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part;
      else if (part !== '') parts.push(part);
    }
    return parts;
  }

  toString(): string {
    return this.parts.map(partText).join('');
  }
}

export type Text = string | Message;

/** A template that keeps quoted values apart: msg`The name is ${quote(name)}.` */
export function msg(words: TemplateStringsArray, ...inserts: unknown[]): Message {
  const asText = (insert: unknown): Text => (insert instanceof Message ? insert : String(insert));
  return new Message(() => words.flatMap((word, index) => (index === 0 ? word : [asText(inserts[index - 1]), word])));
}

function describeValue(value: unknown): MessagePart {
  if (value === undefined) return 'absent';
  if (typeof value === 'string') return { value: excerpt(value, MAX_VALUE_LENGTH) };
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}

/** A value from a package or a config, as a message shows it. */
export function quote(value: unknown): Message {
  return new Message(() => [describeValue(value)]);
}

export function fieldName(pointer: Pointer): Message {
  return new Message(() => [{ field: formatPointer(pointer) }]);
}

export function joinTexts(texts: readonly Text[], separator: string = ', '): Message {
  return new Message(() => texts.flatMap((text, index) => (index === 0 ? [text] : [separator, text])));
}

/** `"a", "b", "c" and 4 more` */
export function quoteSome(values: readonly unknown[], limit: number = 3): Message {
  const shown = joinTexts(values.slice(0, limit).map(quote));
  return values.length > limit ? msg`${shown} and ${values.length - limit} more` : shown;
}

const MAX_LINKS_SHOWN = 7;

/** `"a" → "b" → "c"`. A long chain loses its middle. */
export function chainOf(links: readonly string[]): Message {
  const shown =
    links.length > MAX_LINKS_SHOWN
      ? [quote(links[0]), '…', ...links.slice(1 - MAX_LINKS_SHOWN).map(quote)]
      : links.map(quote);
  return joinTexts(shown, ' → ');
}
