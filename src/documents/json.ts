import { createScanner, type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import type { Pointer } from '../model/rule.js';
import { quote } from '../model/text.js';
import { formatCount, MiB } from '../model/units.js';
import { type Document, DocumentError, lineFinder, type ParseOptions, tooDeep } from './document.js';

// jsonc-parser's SyntaxKind is a const enum, which a bundler cannot import.
const TOKEN = { openBrace: 1, closeBrace: 2, openBracket: 3, closeBracket: 4, comma: 5, string: 10, end: 17 };
/** Whatever the cap says: the parser that finds lines is recursive. */
const HARD_DEPTH_LIMIT = 1000;

const MAX_VALUES = 2_000_000;
/** Finding lines takes a syntax tree, which is many times the size of its text. */
const MAX_LENGTH_FOR_LINES = 8 * MiB;

interface Frame {
  keys?: Set<string>;
  key: string | number;
  expectsKey: boolean;
}

/** One pass without recursion for what JSON.parse lets through: depth and repeated keys. */
function scanStructure(text: string, options: ParseOptions): DocumentError | undefined {
  const maxDepth = Math.min(options.maxDepth, HARD_DEPTH_LIMIT);
  const scanner = createScanner(text, true);
  const line = (): number => scanner.getTokenStartLine() + 1;
  const stack: Frame[] = [];
  let duplicate: DocumentError | undefined;
  let values = 0;
  for (let token: number = scanner.scan(); token !== TOKEN.end; token = scanner.scan()) {
    const frame = stack.at(-1);
    if (
      (token === TOKEN.comma || token === TOKEN.openBrace || token === TOKEN.openBracket) &&
      ++values > (options.maxValues ?? MAX_VALUES)
    ) {
      throw new DocumentError('complexity', `has more than ${formatCount(MAX_VALUES)} values`);
    }
    if (token === TOKEN.openBrace || token === TOKEN.openBracket) {
      const isObject = token === TOKEN.openBrace;
      if (stack.push({ keys: isObject ? new Set() : undefined, key: 0, expectsKey: isObject }) > maxDepth)
        throw tooDeep(maxDepth, line());
    } else if (token === TOKEN.closeBrace || token === TOKEN.closeBracket) stack.pop();
    else if (token === TOKEN.comma && frame) {
      if (frame.keys) frame.expectsKey = true;
      else frame.key = Number(frame.key) + 1;
    } else if (token === TOKEN.string && frame?.keys && frame.expectsKey) {
      frame.key = scanner.getTokenValue();
      frame.expectsKey = false;
      if (frame.keys.has(frame.key))
        duplicate ??= new DocumentError(
          'duplicate-key',
          `repeats the key ${quote(frame.key)}`,
          line(),
          stack.map(({ key }) => key),
        );
      frame.keys.add(frame.key);
    }
  }
  return duplicate;
}

// Not V8's message: it quotes the text around the fault, which may be a secret.
function syntaxError(text: string): DocumentError {
  let found: DocumentError | undefined;
  const onError = (code: number, _offset: number, _length: number, line: number): void => {
    const cause = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    found ??= new DocumentError(
      'syntax',
      `is not valid JSON: ${cause.replace('invalid comment token', 'JSON has no comments')}`,
      line + 1,
    );
  };
  if (text.trim() === '') return new DocumentError('syntax', 'is empty, which is not valid JSON', 1);
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Recovering from the first fault can overflow the stack; that fault is already known.
  }
  return found ?? new DocumentError('syntax', 'is not valid JSON');
}

export function syntaxTree(text: string): Node | undefined {
  return parseTree(text);
}

export function membersOf(node: Node): Map<string, Node> {
  return new Map(
    node.children?.flatMap(({ children: [key, value] = [] }) => (key && value ? [[String(key.value), value]] : [])),
  );
}

export function parseJson(text: string, options: ParseOptions): Document {
  const duplicate = scanStructure(text, options);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
  if (duplicate && !options.allowDuplicateKeys) throw duplicate;

  const lineAt = lineFinder(text);
  const members = new Map<Node, Map<string, Node>>();
  let tree: Node | undefined;
  const childOf = (node: Node, key: string | number): Node | undefined => {
    if (node.type !== 'object') return node.children?.[Number(key)];
    if (!members.has(node)) members.set(node, membersOf(node));
    return members.get(node)?.get(String(key));
  };
  const nearest = (pointer: Pointer): [Node | undefined, isExact: boolean] => {
    tree ??= syntaxTree(text);
    let node = tree;
    for (const key of pointer) {
      const child = node && childOf(node, key);
      if (!child) return [node, false];
      node = child;
    }
    return [node, true];
  };
  return {
    value,
    lineOf(pointer): number | undefined {
      if (text.length > MAX_LENGTH_FOR_LINES) return undefined;
      const [node] = nearest(pointer);
      return node && lineAt(node.parent?.type === 'property' ? node.parent.offset : node.offset);
    },
    sourceOf(pointer): string | undefined {
      const [node, isExact] = nearest(pointer);
      return node && isExact ? text.slice(node.offset, node.offset + node.length) : undefined;
    },
  };
}
