import { DocumentError } from '../../documents/document.js';

/** Java's line buffer, with the line ending. */
const MAX_LINE_BYTES = 512;

export interface Attribute {
  name: string;
  value: string;
  line: number;
}

export interface Section {
  /** By lower-case name. */
  attributes: Map<string, Attribute>;
  /** With the blank line that ends it: what a signature file digests. */
  bytes: Buffer;
}

export interface JarManifest {
  main: Section;
  named: Map<string, Section>;
  /** The attribute on a last line without a newline. */
  dropped?: Attribute;
}

function syntax(message: string, line: number): DocumentError {
  return new DocumentError('syntax', message, line);
}

/** Parses a manifest or a signature file as bytes, since a line may be folded in the middle of a character. */
export function parseManifest(bytes: Buffer): JarManifest {
  const text = bytes.toString('latin1');
  if (/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/.test(text))
    throw syntax('starts with a byte-order mark, which Java refuses', 1);
  const sections: Section[] = [];
  let attributes: Attribute[] = [];
  let dropped: Attribute | undefined;
  let start = 0;
  let line = 0;
  const close = (end: number): void => {
    const decoded = attributes.map(
      (attribute) =>
        [
          attribute.name.toLowerCase(),
          { ...attribute, value: Buffer.from(attribute.value, 'latin1').toString() },
        ] as const,
    );
    if (sections.length > 0 && attributes[0] && decoded[0]?.[0] !== 'name')
      throw syntax('has a section that does not start with "Name: "', attributes[0].line);
    if (sections.length === 0 || attributes.length > 0)
      sections.push({ attributes: new Map(decoded), bytes: bytes.subarray(start, end) });
    [attributes, start] = [[], end];
  };

  for (const { 0: whole, 1: content = '', 2: ending, index } of text.matchAll(/(?!$)([^\r\n]*)(\r\n?|\n)?/g)) {
    line++;
    const last = attributes.at(-1);
    const [, name, value = ''] = /^([\w-]{1,70}): (.*)$/s.exec(content) ?? [];
    if (content.length >= MAX_LINE_BYTES)
      throw syntax(`has a line of ${content.length} bytes; Java reads up to ${MAX_LINE_BYTES - 1}`, line);
    if (!ending) dropped = content.startsWith(' ') ? attributes.pop() : { name: name ?? '', value, line };
    else if (content === '') close(index + whole.length);
    else if (content.startsWith(' ') && last) last.value += content.slice(1);
    else if (name) attributes.push({ name, value, line });
    else throw syntax('has a line that is not "Name: value", with a space after the colon', line);
  }
  close(bytes.length);
  const [main, ...named] = sections as [Section, ...Section[]];
  return {
    main,
    named: new Map(named.map((section) => [section.attributes.get('name')?.value ?? '', section])),
    dropped,
  };
}
