import type { Pointer } from '../model/rule.js';
import { formatSize } from '../model/units.js';

export type DocumentFormat = 'json' | 'yaml' | 'toml';

export interface Document {
  value: unknown;
  /** The line of the value, or of its nearest ancestor that exists. */
  lineOf(pointer: Pointer): number | undefined;
  /** The source text of a JSON value. */
  sourceOf?(pointer: Pointer): string | undefined;
}

export interface ParseOptions {
  maxDepth: number;
  allowDuplicateKeys?: boolean;
  /** For JSON that packgate itself wrote, which may hold any number of values. */
  maxValues?: number;
}

export type DocumentProblem = 'encoding' | 'syntax' | 'duplicate-key' | 'depth' | 'complexity';

/** Its message continues a sentence that starts with the file's name, and never quotes the file's text. */
export class DocumentError extends Error {
  constructor(
    readonly problem: DocumentProblem,
    message: string,
    readonly line?: number,
    readonly pointer?: Pointer,
  ) {
    super(message);
  }
}

export function tooDeep(maxDepth: number, line?: number): DocumentError {
  return new DocumentError('depth', `nests deeper than max_json_depth, which is ${maxDepth}`, line);
}

/** Parsers hold many times their input, so each has a limit of its own. */
export function limitLength(text: string, limit: number, format: string): void {
  if (text.length > limit)
    throw new DocumentError('complexity', `is larger than ${formatSize(limit)}, the limit for ${format}`);
}

export function limitDepth(root: unknown, maxDepth: number): void {
  const containers = (values: unknown[]): object[] =>
    [
      ...new Set(values.filter((value) => typeof value === 'object' && value !== null && !(value instanceof Date))),
    ] as object[];
  let level = containers([root]);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > maxDepth) throw tooDeep(maxDepth);
    level = containers(level.flatMap((container) => Object.values(container)));
  }
}

/** Turns offsets into line numbers; the index is built on first use. */
export function lineFinder(text: string): (offset: number) => number {
  let breaks: number[] | undefined;
  return (offset) => {
    breaks ??= Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index);
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((breaks[middle] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
