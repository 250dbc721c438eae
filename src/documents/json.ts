import { createScanner, printParseErrorCode, visit } from 'jsonc-parser';
import type { Position } from '../faults/fault.js';
import { formatCount, KiB } from '../text/units.js';
import { type Document, DocumentError, type ParseOptions, repeatedKey, tooDeep } from './document.js';
import { closesContainer, JsonIndex, opensContainer, TOKEN } from './json-index.js';
import { positionFinder } from './positions.js';

/** Whatever the cap says: much that walks a document is recursive. */
const HARD_DEPTH_LIMIT = 1000;
export const MAX_VALUES: number = 2_000_000;
/** The end of a container this long is noted, so that finding a position need not scan it again. */
const LONG_CONTAINER = 4 * KiB;

/** A container that is open at the scanner's position. */
interface Frame {
  start: number;
  /** Of an object: its keys so far. */
  keys?: Set<string>;
  /** The key or index of the child that is being read. */
  key: string | number;
  expectsKey: boolean;
}

interface Structure {
  duplicateKey?: DocumentError;
  longEnds: Map<number, number>;
}

/** One pass without recursion for what JSON.parse lets through: depth, size and repeated keys. */
function scanStructure(text: string, options: ParseOptions, positionAt: (offset: number) => Position): Structure {
  const { maxValues = MAX_VALUES } = options;
  const maxDepth = Math.min(options.maxDepth, HARD_DEPTH_LIMIT);
  const scanner = createScanner(text, true);
  const structure: Structure = { longEnds: new Map() };
  const stack: Frame[] = [];
  let values = 0;
  for (let token: number = scanner.scan(); token !== TOKEN.end; token = scanner.scan()) {
    const frame = stack.at(-1);
    const offset = scanner.getTokenOffset();
    if (token === TOKEN.comma || opensContainer(token)) values++;
    if (values > maxValues) throw new DocumentError('complexity', `has more than ${formatCount(maxValues)} values`);

    if (opensContainer(token)) {
      const isObject = token === TOKEN.openBrace;
      stack.push({ start: offset, keys: isObject ? new Set() : undefined, key: 0, expectsKey: isObject });
      if (stack.length > maxDepth) throw tooDeep(maxDepth, positionAt(offset));
    } else if (closesContainer(token) && frame) {
      stack.pop();
      if (offset - frame.start > LONG_CONTAINER) structure.longEnds.set(frame.start, offset + 1);
    } else if (token === TOKEN.comma && frame) {
      if (frame.keys) frame.expectsKey = true;
      else frame.key = Number(frame.key) + 1;
    } else if (token === TOKEN.string && frame?.keys && frame.expectsKey) {
      frame.key = scanner.getTokenValue();
      frame.expectsKey = false;
      if (frame.keys.has(frame.key))
        structure.duplicateKey ??= repeatedKey(frame.key, {
          ...positionAt(offset),
          pointer: stack.map(({ key }) => key),
        });
      frame.keys.add(frame.key);
    }
  }
  return structure;
}

// Not V8's message: it quotes the text around the fault, which may be a secret.
function findSyntaxError(text: string, positionAt: (offset: number) => Position): DocumentError {
  if (text.trim() === '') return new DocumentError('syntax', 'is empty, which is not valid JSON', { line: 1 });
  const onError = (code: number, offset: number): never => {
    const words = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const cause = words.replace('invalid comment token', 'JSON has no comments');
    // Thrown, since the parser would go on after the first fault.
    throw new DocumentError('syntax', `is not valid JSON: ${cause}`, positionAt(offset));
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (problem) {
    if (problem instanceof DocumentError) return problem;
  }
  return new DocumentError('syntax', 'is not valid JSON');
}

export function parseJson(text: string, options: ParseOptions): Document {
  const positionAt = positionFinder(text);
  const { duplicateKey, longEnds } = scanStructure(text, options, positionAt);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw findSyntaxError(text, positionAt);
  }
  const index = new JsonIndex(text, longEnds);
  return {
    value,
    duplicateKey,
    positionOf: (pointer) => positionAt(index.find(pointer).offset),
    sourceOf(pointer): string | undefined {
      const { valueOffset, isExact } = index.find(pointer);
      return isExact ? text.slice(valueOffset, index.endOf(valueOffset)) : undefined;
    },
  };
}
