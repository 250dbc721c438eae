import type { Location, Position } from '../faults/fault.js';
import { msg, quote, type Text } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import { formatSize } from '../text/units.js';

export type DocumentFormat = 'json' | 'yaml' | 'toml';

export interface Document {
  value: unknown;
  /** The first repeated key, if any. The value then holds the last of them, as most parsers have it. */
  duplicateKey?: DocumentError;
  /** Where the value stands, or its nearest ancestor that exists. */
  positionOf(pointer: Pointer): Position | undefined;
  /** A YAML document repeats a value by its anchor. */
  hasAliases?: boolean;
  /** Under `allDocuments`: those that follow this one in its file. */
  later?: Document[];
  /** The source text of a JSON value. */
  sourceOf?(pointer: Pointer): string | undefined;
}

export interface ParseOptions {
  maxDepth: number;
  /** The most values of a JSON document, in place of the default. */
  maxValues?: number;
  /** Read on after a `---` in YAML. Without it, only the first document is read, as most tools do. */
  allDocuments?: boolean;
  /** Refuse a YAML tag such as `!a`, in a file where it can only be a pattern that lacks its quotes. */
  refusesTags?: boolean;
}

export type DocumentProblem = 'encoding' | 'syntax' | 'duplicate-key' | 'depth' | 'complexity';

export class DocumentError extends Error {
  constructor(
    readonly problem: DocumentProblem,
    /** Continues a sentence that starts with the file's name, and never quotes the text around the fault. */
    readonly clause: Text,
    readonly location: Location = {},
  ) {
    super(String(clause));
  }
}

export function tooDeep(maxDepth: number, position?: Position): DocumentError {
  return new DocumentError('depth', `nests deeper than max_json_depth, which is ${maxDepth}`, position);
}

export function repeatedKey(key: unknown, location: Location): DocumentError {
  return new DocumentError('duplicate-key', msg`repeats the key ${quote(key)}`, location);
}

/** For callers that have no use for a document with two meanings. */
export function withUniqueKeys(document: Document): Document {
  if (document.duplicateKey) throw document.duplicateKey;
  return document;
}

/** Parsers hold many times their input, so each has a limit of its own. */
export function limitLength(text: string, limit: number, format: string): void {
  if (text.length > limit)
    throw new DocumentError('complexity', `is larger than ${formatSize(limit)}, the limit for ${format}`);
}

/** A set, because YAML aliases make one object appear many times. */
function containersAmong(values: unknown[]): Set<object> {
  return new Set(
    values.filter((value): value is object => typeof value === 'object' && value !== null && !(value instanceof Date)),
  );
}

export function limitDepth(root: unknown, maxDepth: number): void {
  let level = containersAmong([root]);
  for (let depth = 1; level.size > 0; depth++) {
    if (depth > maxDepth) throw tooDeep(maxDepth);
    level = containersAmong([...level].flatMap((container) => Object.values(container)));
  }
}
