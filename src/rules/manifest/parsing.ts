import type { Entry } from '../../archive/entry.js';
import type { ParseOptions } from '../../documents/document.js';
import { DocumentError, type DocumentFormat, type DocumentProblem } from '../../documents/document.js';
import { decodeText, type Encoding, findEncodingFault } from '../../documents/encoding.js';
import { formatOf, loadParser } from '../../documents/parse.js';
import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { ARCHIVE_CAPS } from '../../package/caps.js';
import { Manifest } from '../../package/manifest.js';
import type { PackageFiles } from '../../package/package.js';
import { baseName } from '../../package/paths.js';
import { msg } from '../../text/message.js';
import { readBytes } from '../caps/unread.js';

export const manifestEncoding: RuleInfo = {
  id: 'manifest/encoding',
  class: 'schema_error',
  level: 'error',
  summary: 'A manifest is not in the encoding that its format requires.',
  why: "The format's own parser refuses the file, or takes the mark for part of the first key.",
  example: 'a.json:2: a.json is not valid UTF-8; save it as UTF-8.',
  fix: 'Save the file as UTF-8 without a byte-order mark.',
};

export const manifestSyntax: RuleInfo = {
  id: 'manifest/syntax',
  class: 'schema_error',
  level: 'error',
  summary: 'A manifest cannot be parsed.',
  why: 'The tool that reads the file refuses the package.',
  example: 'a.json:2: a.json is not valid JSON: property name expected.',
  fix: 'Correct the syntax at the given line.',
};

export const manifestDuplicateKey: RuleInfo = {
  id: 'manifest/duplicate-key',
  class: 'schema_error',
  level: 'error',
  summary: 'A manifest repeats a key, so parsers may read different values.',
  why: 'One parser takes the first value and another the last, so what was checked may not be what is used.',
  example: 'a.json:2: a.json repeats the key "a".',
  fix: 'Keep one of the two.',
};

export const manifestDepth: RuleInfo = {
  id: 'manifest/depth',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: 'A manifest nests deeper than `max_json_depth`.',
  why: 'Recursive parsers run out of stack on it, and it was not checked.',
  example: 'a.json:1: a.json nests deeper than max_json_depth, which is 64.',
  fix: 'Flatten the document, or raise `max_json_depth`.',
};

export const manifestComplexity: RuleInfo = {
  id: 'manifest/complexity',
  class: 'size_limit_exceeded',
  level: 'error',
  kind: 'fixed',
  summary: "A manifest is past its parser's limit on size, values, nesting or aliases.",
  why: 'Parsing it could take any amount of memory, so it was not checked.',
  example: 'a.yaml: a.yaml has more than 200,000 YAML tokens.',
  fix: 'Shrink or simplify the file.',
};

const RULE_OF_PROBLEM: Record<DocumentProblem, RuleInfo> = {
  encoding: manifestEncoding,
  syntax: manifestSyntax,
  'duplicate-key': manifestDuplicateKey,
  depth: manifestDepth,
  complexity: manifestComplexity,
};

export interface TextOptions {
  /** UTF-8, with or without a byte-order mark, unless given. */
  encoding?: Encoding;
  /** The format's own rules for some problems, where it gives them another class. */
  rules?: Partial<Record<DocumentProblem, RuleInfo>>;
  /** The file only has to parse: no other rule reads it. */
  isSyntaxOnly?: boolean;
}

export interface ManifestOptions extends TextOptions, Pick<ParseOptions, 'allDocuments'> {
  format?: DocumentFormat;
  allowDuplicateKeys?: boolean;
  /** A lower limit than the parser's own, where rules do much work for each value. */
  maxValues?: number;
}

export function reportProblem(
  log: FaultSink,
  entry: Entry,
  error: DocumentError,
  options: TextOptions,
  blocksRules: boolean,
): void {
  const rule = options.rules?.[error.problem] ?? RULE_OF_PROBLEM[error.problem];
  log.report(rule, msg`${baseName(entry.path)} ${error.clause}.`, {
    ...error.location,
    entry: entry.path,
    blocksRules,
  });
}

/**
 * Decodes a file and hands its text to `parse`. Undefined means that a fault was reported.
 * An encoding that the format forbids is reported too, but the text is parsed all the same.
 */
export async function parseFile<Result>(
  pkg: PackageFiles,
  log: FaultSink,
  entry: Entry,
  options: TextOptions,
  parse: (text: string) => Result,
): Promise<Result | undefined> {
  const bytes = await readBytes(pkg, log, entry);
  if (!bytes) return undefined;
  try {
    const text = decodeText(bytes);
    const encodingFault = findEncodingFault(bytes, options.encoding ?? 'utf-8');
    if (encodingFault) reportProblem(log, entry, encodingFault, options, false);
    return parse(text);
  } catch (problem) {
    if (!(problem instanceof DocumentError)) throw problem;
    reportProblem(log, entry, problem, options, !options.isSyntaxOnly);
    return undefined;
  }
}

/** Parses a JSON, YAML or TOML file. */
export async function readManifest(
  pkg: PackageFiles,
  log: FaultSink,
  entry: Entry,
  options: ManifestOptions = {},
): Promise<Manifest | undefined> {
  const parse = await loadParser(options.format ?? formatOf(entry.path));
  const maxDepth = pkg.limits.caps.max_json_depth ?? ARCHIVE_CAPS.max_json_depth;
  return parseFile(pkg, log, entry, options, (text) => {
    const document = parse(text, { maxDepth, maxValues: options.maxValues, allDocuments: options.allDocuments });
    if (document.duplicateKey && !options.allowDuplicateKeys)
      reportProblem(log, entry, document.duplicateKey, options, false);
    return new Manifest(entry, text, document);
  });
}
