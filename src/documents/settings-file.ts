import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { causeOf, UsageError } from '../system/errors.js';
import { msg, type Text } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import { formatSize, MiB } from '../text/units.js';
import { fieldsOf } from '../util/fields.js';
import { type Document, DocumentError, type DocumentFormat, withUniqueKeys } from './document.js';
import { decodeText } from './encoding.js';
import { formatOf, loadParser } from './parse.js';
import { type Validator, violationsOf } from './schema.js';

const MAX_BYTES = 256 * MiB;
const MAX_DEPTH = 200;

/** A file that the user keeps for packgate: config, schema, lock, baseline or report. Its faults are usage errors. */
export class SettingsFile {
  private constructor(
    readonly path: string,
    private readonly document: Document,
  ) {}

  static async read(cwd: string, path: string, format: DocumentFormat = formatOf(path)): Promise<SettingsFile> {
    try {
      const full = resolve(cwd, path);
      if (statSync(full).size > MAX_BYTES) throw new Error(`it is larger than ${formatSize(MAX_BYTES)}`);
      const parse = await loadParser(format);
      const document = parse(decodeText(readFileSync(full)), {
        maxDepth: MAX_DEPTH,
        maxValues: Infinity,
        allDocuments: true,
        refusesTags: true,
      });
      const [second] = document.later ?? [];
      if (second)
        throw new DocumentError(
          'syntax',
          'holds a second YAML document; remove the "---" before it',
          second.positionOf([]),
        );
      return new SettingsFile(path, withUniqueKeys(document));
    } catch (problem) {
      if (problem instanceof DocumentError)
        throw new UsageError(`${path}:${problem.location.line ?? 1}: the file ${problem.message}`);
      throw new UsageError(`cannot read ${path}: ${causeOf(problem)}`);
    }
  }

  get value(): unknown {
    return this.document.value;
  }

  lineOf(pointer: Pointer): number {
    return this.document.positionOf(pointer)?.line ?? 1;
  }

  mistake(pointer: Pointer, message: Text): UsageError {
    return new UsageError(msg`${this.path}:${this.lineOf(pointer)}: ${message}`);
  }

  /** Runs `read`, and gives its usage error this file's name and line. */
  at<Result>(pointer: Pointer, read: () => Result): Result {
    try {
      return read();
    } catch (problem) {
      throw problem instanceof UsageError ? this.mistake(pointer, problem.message) : problem;
    }
  }

  requireVersion(key: string, newest: number): void {
    const version = fieldsOf(this.value)[key];
    if (typeof version === 'number' && version > newest) {
      throw this.mistake([key], `${key} is ${version}, but this packgate reads up to ${newest}; upgrade packgate`);
    }
  }

  /** The value, once `validate` has shown that it has the given shape. */
  validated<Shape>(validate: Validator, value: unknown = this.value): Shape {
    const violations = violationsOf(validate, value);
    // A misspelt key also makes the right one missing; the misspelling is the useful half.
    const violation = violations.find(({ keyword }) => keyword === 'additionalProperties') ?? violations[0];
    if (violation) throw this.mistake(violation.pointer, violation.message);
    return value as Shape;
  }
}
