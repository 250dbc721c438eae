// Splits Python source into logical lines. That is all the parsing that imports and bindings need.

/** A logical line, or a part of one between semicolons. */
export interface Statement {
  line: number;
  indent: number;
  /** Without comments and line breaks. Each string stands as `"N"`, where N is its place in `strings`. */
  code: string;
}

export interface SourceText {
  statements: Statement[];
  /** The text between the quotes of each string. */
  strings: string[];
}

const [TAB, LINE_FEED, FORM_FEED, SPACE, DOUBLE_QUOTE, HASH, SINGLE_QUOTE, SEMICOLON, BACKSLASH] = [
  9, 10, 12, 32, 34, 35, 39, 59, 92,
];
/** Of each character, how it changes the depth of brackets; and 2 for the others that the scanner stops at. */
const ROLES = new Int8Array(128);
for (const character of '([{') ROLES[character.charCodeAt(0)] = 1;
for (const character of ')]}') ROLES[character.charCodeAt(0)] = -1;
for (const character of '\n"#\';\\') ROLES[character.charCodeAt(0)] = 2;

/** Of one module. A longer one is a generated table. */
const MAX_STATEMENTS = 250_000;

class Scanner {
  private readonly source: SourceText = { statements: [], strings: [] };
  private at = 0;
  private line = 1;
  private depth = 0;

  constructor(private readonly text: string) {}

  scan(): SourceText | undefined {
    let indent = 0;
    while (this.at < this.text.length) {
      const followsSemicolon = this.text.charCodeAt(this.at - 1) === SEMICOLON;
      const spaces = this.skipSpaces();
      // What follows `if a: b;` belongs to the block.
      if (!followsSemicolon) indent = spaces;
      else if (
        /^(?:if|elif|else|try|except|for|while|with|def|class)\b/.test(this.source.statements.at(-1)?.code ?? '')
      )
        indent++;
      const { line } = this;
      const code = this.readStatement().trimEnd();
      if (code !== '') this.source.statements.push({ line, indent, code });
      if (this.source.statements.length > MAX_STATEMENTS) return undefined;
    }
    return this.depth === 0 ? this.source : undefined;
  }

  private skipSpaces(): number {
    const start = this.at;
    for (let code = this.text.charCodeAt(this.at); code === SPACE || code === TAB || code === FORM_FEED; )
      code = this.text.charCodeAt(++this.at);
    return this.at - start;
  }

  private readStatement(): string {
    const { text } = this;
    let [code, start] = ['', this.at];
    while (this.at < text.length) {
      const character = text.charCodeAt(this.at++);
      const role = character < 128 ? (ROLES[character] as number) : 0;
      if (role !== 2) {
        this.depth += role;
        continue;
      }
      code += text.slice(start, this.at - 1);
      if (character === LINE_FEED) this.line++;
      if ((character === LINE_FEED || character === SEMICOLON) && this.depth <= 0) return code;
      if (character === HASH) this.skipComment();
      else if (character === BACKSLASH) this.skipEscaped();
      code += character === DOUBLE_QUOTE || character === SINGLE_QUOTE ? this.readString(character) : ' ';
      start = this.at;
    }
    return code + text.slice(start);
  }

  private skipComment(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  private skipEscaped(): void {
    if (this.text.charCodeAt(this.at++) === LINE_FEED) this.line++;
  }

  private readString(quote: number): string {
    const { text } = this;
    const isTripleAt = (offset: number): boolean =>
      text.charCodeAt(offset) === quote && text.charCodeAt(offset + 1) === quote;
    const isTriple = isTripleAt(this.at);
    if (isTriple) this.at += 2;
    const start = this.at;
    for (; this.at < text.length; this.at++) {
      const character = text.charCodeAt(this.at);
      if (character === quote && (!isTriple || isTripleAt(this.at + 1))) break;
      if (character === BACKSLASH && text.charCodeAt(++this.at) === LINE_FEED) this.line++;
      else if (character === LINE_FEED) this.line++;
    }
    this.source.strings.push(text.slice(start, this.at));
    this.at += isTriple ? 3 : 1;
    return `"${this.source.strings.length - 1}"`;
  }
}

/** Undefined if the brackets do not add up, as in a template, or if the statements are too many. */
export function scanPython(bytes: Buffer): SourceText | undefined {
  const text = bytes.toString().replace(/^\ufeff/, '');
  return new Scanner(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text).scan();
}

/** The position after the block that the statement at `index` opens. */
export function endOfBlock(statements: readonly Statement[], index: number): number {
  const { indent = 0 } = statements[index] ?? {};
  let end = index + 1;
  while ((statements[end]?.indent ?? -1) > indent) end++;
  return end;
}

export function isMainGuard({ code }: Statement, { strings }: SourceText): boolean {
  const [, after, before] = /^if\s*\(?(?:__name__\s*==\s*"(\d+)"|"(\d+)"\s*==\s*__name__)\s*\)?\s*:/.exec(code) ?? [];
  return strings[Number(after ?? before)] === '__main__';
}
