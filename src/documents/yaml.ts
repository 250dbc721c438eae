import { isMap, isNode, isScalar, isSeq, Lexer, parseDocument, visit } from 'yaml';
import type { Pointer } from '../model/rule.js';
import { quote } from '../model/text.js';
import { formatCount, MiB } from '../model/units.js';
import { type Document, DocumentError, limitDepth, limitLength, lineFinder, type ParseOptions } from './document.js';

const MAX_LENGTH = 2 * MiB;

const MAX_TOKENS = 200_000;
const MAX_ALIAS_EXPANSION = 10_000;
/** The library searches the whole document for each alias. */
const MAX_ALIASES = 1000;

type Parsed = ReturnType<typeof parseDocument>;

function offsetOf(document: Parsed, pointer: Pointer): number | undefined {
  let node: unknown = document.contents;
  let offset = isNode(node) ? node.range?.[0] : undefined;
  for (const key of pointer) {
    const pair = isMap(node)
      ? node.items.findLast((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    const marker = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
    node = pair ? pair.value : marker;
  }
  return offset;
}

// The library's own check for repeated keys takes quadratic time.
function inspect(document: Parsed, options: ParseOptions, lineAt: (offset: number) => number): void {
  let aliases = 0;
  visit(document, {
    Alias() {
      if (++aliases > MAX_ALIASES) throw new DocumentError('complexity', `has more than ${MAX_ALIASES} YAML aliases`);
    },
    Map(_key, map) {
      const seen = new Set<unknown>();
      for (const { key } of options.allowDuplicateKeys ? [] : map.items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          throw new DocumentError('duplicate-key', `repeats the key ${quote(key.value)}`, lineAt(key.range?.[0] ?? 0));
        seen.add(key.value);
      }
    },
  });
}

// The parser holds hundreds of bytes for each token; the lexer holds none.
function limitTokens(text: string): void {
  const tokens = new Lexer().lex(text);
  for (let count = 0; !tokens.next().done; count++) {
    if (count === MAX_TOKENS)
      throw new DocumentError('complexity', `has more than ${formatCount(MAX_TOKENS)} YAML tokens`);
  }
}

export function parseYaml(text: string, options: ParseOptions): Document {
  limitLength(text, MAX_LENGTH, 'YAML');
  if (text.length > MAX_TOKENS / 4) limitTokens(text);
  const lineAt = lineFinder(text);
  try {
    const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
      prettyErrors: false,
      uniqueKeys: false,
      merge: true,
      logLevel: 'silent',
    });
    const [problem] = document.errors;
    if (problem?.code === 'RESOURCE_EXHAUSTION') throw new RangeError();
    if (problem)
      throw new DocumentError(
        'syntax',
        `is not valid YAML: ${problem.message.replace(/: .*/s, '')}`,
        lineAt(problem.pos[0]),
      );
    inspect(document, options, lineAt);
    const value: unknown = document.toJS({ maxAliasCount: MAX_ALIAS_EXPANSION });
    limitDepth(value, options.maxDepth);
    return { value, lineOf: (pointer) => lineAt(offsetOf(document, pointer) ?? 0) };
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
