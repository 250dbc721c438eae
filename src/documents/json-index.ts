import { createScanner, type JSONScanner } from 'jsonc-parser';
import type { Pointer } from '../text/pointer.js';

// jsonc-parser's SyntaxKind is a const enum, which a bundler cannot import.
export const TOKEN = {
  openBrace: 1,
  closeBrace: 2,
  openBracket: 3,
  closeBracket: 4,
  comma: 5,
  string: 10,
  number: 11,
  end: 17,
};

export function opensContainer(token: number): boolean {
  return token === TOKEN.openBrace || token === TOKEN.openBracket;
}

export function closesContainer(token: number): boolean {
  return token === TOKEN.closeBrace || token === TOKEN.closeBracket;
}

/** The offsets of an object's keys, or of a list's items. */
type Children = Map<string, number> | number[];

export interface JsonPlace {
  /** Where the value's key starts, or the value itself if it has none. */
  offset: number;
  valueOffset: number;
  /** False when only an ancestor of the value exists. */
  isExact: boolean;
}

/** Finds values in the text of valid JSON. It indexes only the containers on the way: a syntax tree is many times larger. */
export class JsonIndex {
  private readonly scanner: JSONScanner;
  private readonly childrenByStart = new Map<number, Children>();

  constructor(
    private readonly text: string,
    /** Where the long containers end, by where they start. */
    private readonly knownEnds: ReadonlyMap<number, number>,
  ) {
    this.scanner = createScanner(text, true);
  }

  find(pointer: Pointer): JsonPlace {
    let offset = this.tokenAfter(0);
    let valueOffset = offset;
    for (const key of pointer) {
      const children = this.childrenOf(valueOffset);
      const child = Array.isArray(children) ? children[Number(key)] : children.get(String(key));
      if (child === undefined) return { offset, valueOffset, isExact: false };
      offset = child;
      valueOffset = Array.isArray(children) ? child : this.valueAfterKey(child);
    }
    return { offset, valueOffset, isExact: true };
  }

  endOf(valueOffset: number): number {
    const known = this.knownEnds.get(valueOffset);
    if (known !== undefined) return known;
    this.scanner.setPosition(valueOffset);
    let depth = 0;
    do {
      const token = this.scanner.scan();
      if (opensContainer(token)) depth++;
      else if (closesContainer(token)) depth--;
    } while (depth > 0);
    return this.scanner.getPosition();
  }

  private tokenAfter(offset: number): number {
    this.scanner.setPosition(offset);
    this.scanner.scan();
    return this.scanner.getTokenOffset();
  }

  private valueAfterKey(keyOffset: number): number {
    const colon = this.tokenAfter(this.endOf(keyOffset));
    return this.tokenAfter(colon + 1);
  }

  private childrenOf(start: number): Children {
    const children = this.childrenByStart.get(start) ?? this.listChildren(start);
    this.childrenByStart.set(start, children);
    return children;
  }

  private listChildren(start: number): Children {
    const { text, scanner } = this;
    const children: Children = text[start] === '{' ? new Map() : [];
    // `separator` is at the opening bracket, and then at each comma.
    for (let separator = start; '{[,'.includes(text.charAt(separator)); ) {
      const child = this.tokenAfter(separator + 1);
      if (closesContainer(scanner.getToken())) break;
      if (Array.isArray(children)) children.push(child);
      else children.set(scanner.getTokenValue(), child);
      separator = this.tokenAfter(this.endOf(Array.isArray(children) ? child : this.valueAfterKey(child)));
    }
    return children;
  }
}
