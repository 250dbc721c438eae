import {
  CST,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  type Pair,
  parseAllDocuments,
  parseDocument,
  visit,
  type YAMLMap,
  type Document as YamlDocument,
} from 'yaml';
import type { Position } from '../faults/fault.js';
import type { Pointer } from '../text/pointer.js';
import { formatCount, MiB } from '../text/units.js';
import { repeatsIn } from '../util/collections.js';
import { memoize } from '../util/memoize.js';
import { type Document, DocumentError, limitDepth, limitLength, type ParseOptions, repeatedKey } from './document.js';
import { positionFinder } from './positions.js';

export const MAX_LENGTH: number = 2 * MiB;

export const MAX_TOKENS: number = 200_000;
const MAX_ALIAS_EXPANSION = 10_000;
/** The library searches the whole document for each alias. */
export const MAX_ALIASES: number = 1000;

export const MAX_DOCUMENTS: number = 1000;

const PARSER_OPTIONS = { prettyErrors: false, uniqueKeys: false, merge: true, logLevel: 'silent' } as const;

type Parsed = YamlDocument.Parsed;

const pairsByKey = memoize(
  ({ items }: YAMLMap): Map<string, Pair> =>
    new Map(items.flatMap((pair) => (isScalar(pair.key) ? [[String(pair.key.value), pair]] : []))),
);

function offsetOf(document: Parsed, pointer: Pointer): number | undefined {
  let node: unknown = document.contents;
  let offset = isNode(node) ? node.range?.[0] : undefined;
  for (const key of pointer) {
    const pair = isMap(node) ? pairsByKey(node).get(String(key)) : undefined;
    const marker = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = pair ? pair.value : marker;
  }
  return offset;
}

function countAliases(document: Parsed): number {
  let aliases = 0;
  visit(document, {
    Alias() {
      aliases++;
      if (aliases > MAX_ALIASES) throw new DocumentError('complexity', `has more than ${MAX_ALIASES} YAML aliases`);
    },
  });
  return aliases;
}

// The library's own check for repeated keys takes quadratic time.
function findDuplicateKey(document: Parsed, positionAt: (offset: number) => Position): DocumentError | undefined {
  let found: DocumentError | undefined;
  visit(document, {
    Map(_key, map) {
      const keys = map.items.map(({ key }) => key).filter(isScalar);
      const [repeat] = repeatsIn(keys, (key) => key.value);
      const key = repeat === undefined ? undefined : keys[repeat];
      if (key) found ??= repeatedKey(key.value, positionAt(key.range?.[0] ?? 0));
    },
  });
  return found;
}

// The parser holds hundreds of bytes for each token; the lexer holds none.
function limitTokens(text: string): void {
  const tokens = new Lexer().lex(text);
  for (let count = 0; !tokens.next().done; count++) {
    if (count === MAX_TOKENS)
      throw new DocumentError('complexity', `has more than ${formatCount(MAX_TOKENS)} YAML tokens`);
  }
}

function toDocument(parsed: Parsed, maxDepth: number, positionAt: (offset: number) => Position): Document {
  const [problem] = parsed.errors;
  if (problem?.code === 'RESOURCE_EXHAUSTION') throw new RangeError();
  if (problem) {
    const cause = problem.message.replace(/: .*/s, '');
    throw new DocumentError('syntax', `is not valid YAML: ${cause}`, positionAt(problem.pos[0]));
  }
  const hasAliases = countAliases(parsed) > 0;
  const value: unknown = parsed.toJS({ maxAliasCount: MAX_ALIAS_EXPANSION });
  limitDepth(value, maxDepth);
  return {
    value,
    hasAliases,
    duplicateKey: findDuplicateKey(parsed, positionAt),
    positionOf: (pointer) => positionAt(offsetOf(parsed, pointer) ?? 0),
  };
}

/** A glob that starts with `!` reads as a tag, and one with `*` as an alias. Neither need be a syntax error. */
function refuseUnquotedPatterns(source: string, positionAt: (offset: number) => Position): void {
  const anchors = new Set<string>();
  let offset = 0;
  let isScalarNext = false;
  for (const token of new Lexer().lex(source)) {
    const type: string | null = isScalarNext ? null : CST.tokenType(token);
    if (type === 'anchor') anchors.add(token.slice(1));
    if ((type === 'tag' && !/^!![a-z]+$/.test(token)) || (type === 'alias' && !anchors.has(token.slice(1)))) {
      const clause = `has a value that starts with ${token.charAt(0)}, which YAML reads as ${type === 'tag' ? 'a tag' : 'an alias'}; put it in quotes`;
      throw new DocumentError('syntax', clause, positionAt(offset));
    }
    // These three are the lexer's own marks, and stand for no text.
    if (type !== 'scalar' && type !== 'doc-mode' && type !== 'flow-error-end') offset += token.length;
    isScalarNext = type === 'scalar';
  }
}

export function parseYaml(text: string, { maxDepth, allDocuments, refusesTags }: ParseOptions): Document {
  limitLength(text, MAX_LENGTH, 'YAML');
  if (text.length > MAX_TOKENS / 4) limitTokens(text);
  const positionAt = positionFinder(text);
  const source = text.replace(/\r(?!\n)/g, '\n');
  if (refusesTags) refuseUnquotedPatterns(source, positionAt);
  try {
    const all = allDocuments ? parseAllDocuments(source, PARSER_OPTIONS) : [];
    if (all.length > MAX_DOCUMENTS)
      throw new DocumentError('complexity', `has more than ${MAX_DOCUMENTS} YAML documents`);
    // A `---` before or after the content leaves an empty document.
    const [first, ...later] = all
      .map((parsed) => toDocument(parsed, maxDepth, positionAt))
      .filter(({ value }) => value !== null);
    if (!first) return toDocument(parseDocument(source, PARSER_OPTIONS), maxDepth, positionAt);
    return { ...first, later, duplicateKey: [first, ...later].find((each) => each.duplicateKey)?.duplicateKey };
  } catch (problem) {
    if (problem instanceof DocumentError) throw problem;
    if (problem instanceof RangeError) throw new DocumentError('complexity', 'nests too deeply to be parsed');
    if (String(problem).includes('Excessive alias'))
      throw new DocumentError('complexity', 'has YAML aliases that expand without bounds');
    throw new DocumentError(
      'syntax',
      'is not valid YAML: an alias or merge key has no usable anchor (quote a value that starts with *)',
    );
  }
}
