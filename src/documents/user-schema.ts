import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft06 from 'ajv/dist/refs/json-schema-draft-06.json' with { type: 'json' };
import draft04 from 'ajv-draft-04';
import formats from 'ajv-formats';
import { distance } from 'fastest-levenshtein';
import { causeOf } from '../system/errors.js';
import { unknownName } from '../text/suggest.js';
import { fieldsOf, isObject, textOf } from '../util/fields.js';
import { memoize } from '../util/memoize.js';
import { limitSchemaErrors } from './error-limit.js';
import { type Validator, type Violation, violationsOf } from './schema.js';

/** A mistake in a user's JSON Schema. */
export class SchemaError extends Error {
  constructor(readonly violation: Violation) {
    super(String(violation.message));
  }
}

function newAjv(dialect: string, allErrors: boolean, warn: (message: unknown) => void): Ajv {
  const options = {
    allErrors,
    code: { process: limitSchemaErrors },
    verbose: true,
    strict: false,
    strictSchema: 'log',
    logger: { log: warn, warn, error: warn },
  } as const;
  if (dialect.includes('2020-12')) return new Ajv2020(options);
  if (dialect.includes('2019-09')) return new Ajv2019(options);
  if (dialect.includes('draft-04')) return new draft04.default(options);
  return new Ajv(options).addMetaSchema(draft06);
}

function ajvFor(schema: unknown, allErrors: boolean, warn: (message: unknown) => void): Ajv {
  const ajv = newAjv(textOf(fieldsOf(schema).$schema), allErrors, warn);
  formats.default(ajv);
  // A format that ajv does not know is an annotation, as the standard has it.
  for (const [, name = ''] of JSON.stringify(schema).matchAll(/"format":"([^"]+)"/g))
    if (!ajv.formats[name]) ajv.addFormat(name, true);
  return ajv;
}

/** A valid document can reach the limit on errors too, in a branch of a choice that it does not take. */
function confirmingCutOffs(schema: unknown, findAll: Validator): Validator {
  let findFirst: Validator | undefined;
  const validator: Validator = (value) => {
    try {
      const isValid = findAll(value);
      validator.errors = findAll.errors;
      return isValid;
    } catch (errors) {
      findFirst ??= ajvFor(schema, false, () => undefined).compile(schema as object);
      if (findFirst(value)) return true;
      throw errors;
    }
  };
  return validator;
}

/** Where the schema first holds a matching value: ajv names a bad reference or pattern, but not its place. */
function findValue(
  node: unknown,
  matches: (key: string, value: unknown) => boolean,
  pointer: string[] = [],
): string[] | undefined {
  if (matches(pointer.at(-1) ?? '', node)) return pointer;
  if (typeof node !== 'object' || node === null) return undefined;
  for (const [key, child] of Object.entries(node)) {
    const found = findValue(child, matches, [...pointer, key]);
    if (found) return found;
  }
  return undefined;
}

/** Misspelling one of these turns no check off. */
const ANNOTATIONS = ['title', 'description', 'default', 'examples', 'readOnly', 'writeOnly', 'deprecated', '$comment'];

function isTypoOf(keyword: string, name: string): boolean {
  // Other tools put a prefix before a keyword, as in `tsType` and `x-enum`.
  const hasPrefix = keyword.length >= name.length + 2 && keyword.toLowerCase().endsWith(name.toLowerCase());
  return !hasPrefix && !ANNOTATIONS.includes(name) && distance(keyword, name) <= (keyword.length > 5 ? 2 : 1);
}

/** JSON Schema ignores unknown keywords, so `requried` would turn a check off in silence. Annotations of other tools pass. */
function refuseTypos(schema: unknown, unknownKeywords: readonly string[], known: readonly string[]): void {
  const typo = unknownKeywords.find((keyword) => keyword.length > 3 && known.some((name) => isTypoOf(keyword, name)));
  if (typo === undefined) return;
  throw new SchemaError({
    keyword: 'schema',
    message: unknownName('keyword', typo, known),
    pointer: findValue(schema, (key) => key === typo) ?? [],
  });
}

function compile(schema: unknown): Validator {
  const unknownKeywords: string[] = [];
  const ajv = ajvFor(schema, true, (message) => {
    const keyword = /unknown keyword: "(.*)"/.exec(String(message))?.[1];
    if (keyword !== undefined) unknownKeywords.push(keyword);
  });
  try {
    const meta: Validator = (value) => {
      const isValid = ajv.validateSchema(value as object) === true;
      meta.errors = ajv.errors;
      return isValid;
    };
    const [violation] = violationsOf(meta, schema);
    if (violation) throw new SchemaError(violation);
    if (fieldsOf(schema).$async) throw new Error('$async schemas are not supported');
    const validator = ajv.compile(schema as object);
    refuseTypos(schema, unknownKeywords, Object.keys(ajv.RULES.keywords));
    return confirmingCutOffs(schema, validator);
  } catch (problem) {
    if (problem instanceof SchemaError) throw problem;
    const message = causeOf(problem);
    throw new SchemaError({
      keyword: 'schema',
      message,
      pointer:
        findValue(
          schema,
          (key, value) =>
            ['$ref', '$schema', 'pattern'].includes(key) && typeof value === 'string' && message.includes(value),
        ) ?? [],
    });
  }
}

const compileOnce = memoize<object, Validator>(compile);

/** Throws a `SchemaError` for a schema with a mistake. */
export function compileSchema(schema: unknown): Validator {
  return isObject(schema) ? compileOnce(schema) : compile(schema);
}
