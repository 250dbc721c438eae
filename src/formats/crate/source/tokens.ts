// Splits Rust source into words, strings, signs and bracket trees, which is enough to find the files that it names.

export interface Leaf {
  kind: 'word' | 'string' | 'sign';
  /** Of a string, without its quotes. */
  text: string;
  offset: number;
}

export interface Group {
  kind: 'group';
  /** The opening bracket. */
  text: string;
  offset: number;
  tokens: Token[];
}

export type Token = Leaf | Group;

const MAX_DEPTH = 200;
const TOKEN = new RegExp(
  [
    '//[^\\n]*|/\\*',
    '[bc]?r#*"|[bc]?"',
    // A character. Without its closing quote it is a lifetime.
    "b?'(?:\\\\[^\\n][^'\\n]{0,8}|[^\\\\'\\n][\\udc00-\\udfff]?)'",
    '(?:r#)?\\w+',
    '\\S',
  ].join('|'),
  'g',
);

function endOfComment(source: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(source)?.[0];
    if (!mark) return source.length;
    depth += mark === '/*' ? 1 : -1;
  }
  return marks.lastIndex;
}

/** Where the closing quote stands, and where the literal ends. */
function endOfString(source: string, start: number, opener: string): [number, number] {
  const closer = `"${opener.replace(/[^#]/g, '')}`;
  let at = start;
  if (opener.includes('r')) at = source.indexOf(closer, start);
  else while (at < source.length && source[at] !== '"') at += source[at] === '\\' ? 2 : 1;
  return at < 0 ? [source.length, source.length] : [at, at + closer.length];
}

/** Undefined if the brackets do not add up, or nest too deeply. It stops after the item that reaches past `until`. */
export function tokeniseRust(source: string, until: number): Token[] | undefined {
  const open: Token[][] = [[]];
  const pattern = new RegExp(TOKEN);
  for (let found = pattern.exec(source); found; found = pattern.exec(source)) {
    const { 0: text, index: offset } = found;
    const tokens = open.at(-1);
    if (!tokens || open.length > MAX_DEPTH) return undefined;
    if (text.startsWith('//')) continue;
    if (text === '/*') pattern.lastIndex = endOfComment(source, pattern.lastIndex);
    else if (text.endsWith('"')) {
      const [quote, end] = endOfString(source, pattern.lastIndex, text);
      tokens.push({ kind: 'string', text: source.slice(pattern.lastIndex, quote), offset });
      pattern.lastIndex = end;
    } else if (text === '(' || text === '[' || text === '{') {
      const group: Group = { kind: 'group', text, offset, tokens: [] };
      tokens.push(group);
      open.push(group.tokens);
    } else if (text === ')' || text === ']' || text === '}') open.pop();
    else tokens.push({ kind: /^\w/.test(text) ? 'word' : 'sign', text, offset });
    if (offset > until && open.length === 1 && (text === ';' || text === '}')) break;
  }
  return open.length === 1 ? open[0] : undefined;
}

/** Whether a token is this word or this sign. */
export function is(token: Token | undefined, text: string): boolean {
  return token?.text === text && token.kind !== 'string';
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter(({ length }) => length > 0);
}

/** What lies in the brackets, if the token is a group. */
export function inside(token: Token | undefined): Token[] {
  return token?.kind === 'group' ? token.tokens : [];
}
