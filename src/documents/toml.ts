import { parse, TomlError } from 'smol-toml';
import { MiB } from '../text/units.js';
import { type Document, DocumentError, limitDepth, limitLength, type ParseOptions } from './document.js';
import { tomlPositionFinder } from './toml-positions.js';

export const MAX_LENGTH: number = 2 * MiB;

export function parseToml(text: string, options: ParseOptions): Document {
  limitLength(text, MAX_LENGTH, 'TOML');
  let value: unknown;
  try {
    value = parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (problem) {
    if (!(problem instanceof TomlError)) throw new DocumentError('complexity', 'nests too deeply to be parsed');
    // Only the first line: the rest of the message quotes the document.
    const cause = problem.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: |\. aborting\.$/g, '');
    throw new DocumentError('syntax', `is not valid TOML: ${cause}`, { line: problem.line, column: problem.column });
  }
  limitDepth(value, options.maxDepth);
  return { value, positionOf: tomlPositionFinder(text) };
}
