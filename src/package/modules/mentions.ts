// A quick search for all that looks like an import. It finds too much, in strings for example, but it shows which
// files could be at fault. Only those are parsed, so a sound package rarely loads the parser.

import type { Entry } from '../../archive/entry.js';
import { KiB, MiB } from '../../text/units.js';
import { type Fact, headFact } from '../facts.js';
import type { FileTree } from '../file-tree.js';
import type { ImportRequest } from './imports.js';
import { MAX_SCRIPT_BYTES } from './syntax.js';

/** The mentions of a file take less memory than its text, so this bounds them all. */
const MAX_SEARCHED_BYTES = 256 * MiB;
/** How far back to look for the start of a comment line. */
const MAX_COMMENT_LINE = 160;
/** A larger ES module is a bundle, which has the words of CommonJS in the wrappers of what it bundles. */
const MAX_HAND_WRITTEN_BYTES = 64 * KiB;

export const DECLARATION_FILE: RegExp = /\.d\.[cm]?ts$/;
const SCRIPT_FILE = /\.(?:[cm]?js|jsx)$/;
/** As a command may be. */
const WITHOUT_EXTENSION = /(?:^|\/)[^./]+$/;

// What follows the specifier tells most code from an error message that quotes some.
const CALL =
  /(require|import)\s{0,9}\(\s{0,200}(?:\/\*[^*\n]{0,200}\*\/\s{0,9})?['"`]([^'"`\n{]{1,500})['"`]\s{0,200}[),]/;
const STATEMENT = /(from|import|reference path=)\s{0,200}['"]([^'"`\n{]{1,500})['"](?= ?(?:[;/\r\n]|$|with|assert))/;
const MENTION = new RegExp(`\\b(?:${CALL.source}|${STATEMENT.source})`, 'g');
const COMMON_JS = /\b(?:module\.exports|exports\.\w|exports\[|typeof exports|__dirname|__filename|require\s?\()/;
const EXPORT_LIST = /\bexport(?: default | const |\s?\{)/;
/** With these an ES module makes its own `require` and `__dirname`. */
const COMMON_JS_SHIM = /createRequire|fileURLToPath|import\.meta\.(?:dir|file)name/;

interface Mentions {
  /** One string takes far less memory than a list. Each line is `i` or `r`, and then a specifier. */
  lines: string;
  mayUseCommonJs: boolean;
}

export function isScript(path: string): boolean {
  return SCRIPT_FILE.test(path) || WITHOUT_EXTENSION.test(path);
}

function isInCommentLine(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - MAX_COMMENT_LINE), offset);
  const lineStart = before.lastIndexOf('\n');
  if (lineStart < 0) return false;
  const line = before.slice(lineStart + 1).trimStart();
  return /^(?:\/\/(?!\/)|\/?\*)/.test(line) && !line.includes('*/');
}

/** Everything in a text that looks like an import, with its offset. */
export function* findMentions(text: string): Generator<ImportRequest & { offset: number }> {
  for (const found of text.matchAll(MENTION)) {
    const [keyword, written] = [found[1] ?? found[3] ?? '', found[2] ?? found[4] ?? ''];
    const specifier = keyword.startsWith('reference') && !written.startsWith('.') ? `./${written}` : written;
    yield { specifier, kind: keyword === 'require' ? 'require' : 'import', offset: found.index };
  }
}

function search(bytes: Buffer, { path }: Entry): Mentions {
  const isProgram = WITHOUT_EXTENSION.test(path) && bytes.subarray(0, 64).includes(0);
  // Latin-1 is the fastest to decode, and the specifiers are decoded again below.
  const text = isProgram ? '' : bytes.toString('latin1');
  const lines = new Set<string>();
  for (const { kind, specifier, offset } of findMentions(text))
    if (!isInCommentLine(text, offset)) lines.add(kind[0] + specifier);
  return {
    lines: Buffer.from([...lines].join('\n'), 'latin1').toString(),
    mayUseCommonJs:
      (text.length <= MAX_HAND_WRITTEN_BYTES || !EXPORT_LIST.test(text)) &&
      COMMON_JS.test(text) &&
      !COMMON_JS_SHIM.test(text),
  };
}

export const MENTIONS: Fact<Mentions> = {
  ...headFact(
    ({ path, size }) => size <= MAX_SCRIPT_BYTES && (isScript(path) || DECLARATION_FILE.test(path)),
    MAX_SCRIPT_BYTES,
    search,
  ),
  budget: MAX_SEARCHED_BYTES,
  isDeferred: true,
};

/** Undefined for a file that was not searched. */
export function mentionsIn(tree: FileTree, entry: Entry): ImportRequest[] | undefined {
  const lines = tree.fact(MENTIONS, entry)?.lines;
  if (lines === '') return [];
  return lines?.split('\n').map((line) => ({ kind: line[0] === 'r' ? 'require' : 'import', specifier: line.slice(1) }));
}
