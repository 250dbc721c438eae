import type { Entry } from '../archive/entry.js';
import { type Document, DocumentError, type DocumentFormat, type DocumentProblem } from '../documents/document.js';
import { decodeText, type Encoding } from '../documents/encoding.js';
import { formatOf, parseDocument } from '../documents/parse.js';
import { type Validator, violationsOf } from '../documents/schema.js';
import { ARCHIVE_CAPS } from '../model/caps.js';
import { declareRules, error, type Fault, fixedError, type Pointer, type Where } from '../model/rule.js';
import { type Fields, fieldsOf, valueAt } from '../model/values.js';
import type { Files } from './package.js';
import { baseName } from './tree.js';

const { rules, fault } = declareRules({
  'manifest/encoding': error(
    'schema_error',
    'A manifest is not in the encoding that its format requires.',
    'Save the file as UTF-8 without a byte-order mark.',
  ),
  'manifest/syntax': error('schema_error', 'A manifest cannot be parsed.', 'Correct the syntax at the given line.'),
  'manifest/duplicate-key': error(
    'schema_error',
    'A manifest repeats a key, so parsers may read different values.',
    'Keep one of the two.',
  ),
  'manifest/depth': fixedError(
    'size_limit_exceeded',
    'A manifest nests deeper than `max_json_depth`.',
    'Flatten the document, or raise `max_json_depth`.',
  ),
  'manifest/complexity': fixedError(
    'size_limit_exceeded',
    "A manifest is past its parser's limit on size, values, nesting or aliases.",
    'Shrink or simplify the file.',
  ),
});

export { rules };

export type FaultMaker = (message: string, where: Where) => Fault;

export interface ManifestOptions {
  format?: DocumentFormat;
  /** UTF-8, with or without a byte-order mark, unless given. */
  encoding?: Encoding;
  allowDuplicateKeys?: boolean;
  /** The format's own rules for some problems, where it gives them another class. */
  faults?: Partial<Record<DocumentProblem, FaultMaker>>;
}

/** A parsed entry that knows the line of each of its fields. */
export class Manifest {
  constructor(
    readonly entry: Entry,
    readonly text: string,
    readonly document: Document,
    /** Where the document stands, when it is a part of its entry. */
    private readonly base: Pointer = [],
  ) {}

  get value(): unknown {
    return this.document.value;
  }

  get fields(): Fields {
    return fieldsOf(this.value);
  }

  get(...pointer: Pointer): unknown {
    return valueAt(this.value, pointer);
  }

  at(...pointer: Pointer): Where {
    return { entry: this.entry.path, line: this.document.lineOf(pointer), pointer: [...this.base, ...pointer] };
  }

  /** Reports each way in which the document breaks a schema, and says whether it conforms. */
  validate(validator: Validator, report: (message: string, where: Where, keyword: string) => void): boolean {
    const violations = violationsOf(validator, this.value);
    for (const { message, pointer, keyword } of violations) {
      report(
        `In ${baseName(this.entry.path)}, ${message}${message.endsWith('?') ? '' : '.'}`,
        { ...this.at(...pointer), subject: keyword },
        keyword,
      );
    }
    return violations.length === 0;
  }
}

/** Decodes a kept entry and hands it to `parse`. Undefined means that a fault was recorded. */
export async function parseEntry<Result>(
  pkg: Files,
  entry: Entry,
  options: ManifestOptions,
  parse: (text: string) => Result | Promise<Result>,
): Promise<Result | undefined> {
  const bytes = pkg.bytes(entry);
  if (!bytes) return undefined;
  try {
    return await parse(decodeText(bytes, options.encoding ?? 'utf-8'));
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    const message = `${baseName(entry.path)} ${problem.message}.`;
    const where = { entry: entry.path, line: problem.line, pointer: problem.pointer };
    pkg.faults.push(
      options.faults?.[problem.problem]?.(message, where) ?? fault(`manifest/${problem.problem}`, message, where),
    );
    return undefined;
  }
}

export function readManifest(pkg: Files, entry: Entry, options: ManifestOptions = {}): Promise<Manifest | undefined> {
  const parseOptions = {
    maxDepth: pkg.caps.max_json_depth ?? ARCHIVE_CAPS.max_json_depth,
    allowDuplicateKeys: options.allowDuplicateKeys,
  };
  return parseEntry(
    pkg,
    entry,
    options,
    async (text) =>
      new Manifest(entry, text, await parseDocument(options.format ?? formatOf(entry.path), text, parseOptions)),
  );
}
