import { parse, TomlError } from 'smol-toml';
import type { Pointer } from '../model/rule.js';
import { MiB } from '../model/units.js';
import { type Document, DocumentError, limitDepth, limitLength, type ParseOptions } from './document.js';

const MAX_LENGTH = 2 * MiB;
const KEY_PART = /"([^"]*)"|'([^']*)'|([\w-]+)/g;

function keysOf(dotted: string): string[] {
  return Array.from(dotted.matchAll(KEY_PART), (match) => match[1] ?? match[2] ?? match[3] ?? '');
}

/** The parser keeps no positions. The text is known to be valid, so tables and keys can be found line by line. */
function indexLines(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  const lastItem = new Map<string, number>();
  let table: (string | number)[] = [];
  let openString: string | undefined;
  const record = (path: Pointer, line: number): void => {
    for (let length = 1; length <= path.length; length++) {
      const key = path.slice(0, length).join('\0');
      if (!lines.has(key)) lines.set(key, line);
    }
  };
  text.split('\n').forEach((line, index) => {
    const header = openString ? null : /^\s*(\[\[?)([^\],]+)\]\]?\s*(#.*)?$/.exec(line.trimEnd());
    const assignment = openString ? null : /^((?:"[^"]*"|'[^']*'|[\w. \t-])+)=/.exec(line);
    if (header) {
      table = [];
      const keys = keysOf(header[2] ?? '');
      keys.forEach((key, position) => {
        const path = [...table, key].join('\0');
        if (header[1] === '[[' && position === keys.length - 1) lastItem.set(path, (lastItem.get(path) ?? -1) + 1);
        const item = lastItem.get(path);
        table.push(...(item === undefined ? [key] : [key, item]));
      });
      record(table, index + 1);
    } else if (assignment) record([...table, ...keysOf(assignment[1] ?? '')], index + 1);
    for (const [quotes] of line.matchAll(/"""|'''/g)) {
      if (openString === undefined) openString = quotes;
      else if (openString === quotes) openString = undefined;
    }
  });
  return lines;
}

export function parseToml(text: string, options: ParseOptions): Document {
  limitLength(text, MAX_LENGTH, 'TOML');
  let value: unknown;
  try {
    value = parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (problem) {
    if (!(problem instanceof TomlError)) throw new DocumentError('complexity', 'nests too deeply to be parsed');
    // Only the first line: the rest of the message quotes the document.
    const cause = problem.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: |\. aborting\.$/g, '');
    throw new DocumentError('syntax', `is not valid TOML: ${cause}`, problem.line);
  }
  limitDepth(value, options.maxDepth);
  let lines: Map<string, number> | undefined;
  const lineOf = (pointer: Pointer): number => {
    lines ??= indexLines(text);
    return pointer.length === 0 ? 1 : (lines.get(pointer.join('\0')) ?? lineOf(pointer.slice(0, -1)));
  };
  return { value, lineOf };
}
