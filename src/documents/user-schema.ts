import { Ajv } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft06 from 'ajv/dist/refs/json-schema-draft-06.json' with { type: 'json' };
import draft04 from 'ajv-draft-04';
import formats from 'ajv-formats';
import { causeOf } from '../model/errors.js';
import { fieldsOf, textOf } from '../model/values.js';
import { type Validator, type Violation, violationsOf } from './schema.js';

/** A mistake in a user's JSON Schema. */
export class SchemaError extends Error {
  constructor(readonly violation: Violation) {
    super(violation.message);
  }
}

function ajvFor(dialect: string): Ajv {
  const options = { allErrors: true, verbose: true, strict: false, logger: false } as const;
  if (dialect.includes('2020-12')) return new Ajv2020(options);
  if (dialect.includes('2019-09')) return new Ajv2019(options);
  if (dialect.includes('draft-04')) return new draft04.default(options);
  return new Ajv(options).addMetaSchema(draft06);
}

/** Where the schema first holds a matching value: ajv names a bad reference or pattern, but not its place. */
function findValue(node: unknown, matches: (text: string) => boolean, pointer: string[] = []): string[] | undefined {
  if (typeof node === 'string')
    return /^(\$ref|\$schema|pattern)$/.test(pointer.at(-1) ?? '') && matches(node) ? pointer : undefined;
  if (typeof node !== 'object' || node === null) return undefined;
  for (const [key, child] of Object.entries(node)) {
    const found = findValue(child, matches, [...pointer, key]);
    if (found) return found;
  }
  return undefined;
}

export function compileSchema(schema: unknown): Validator {
  const ajv = ajvFor(textOf(fieldsOf(schema).$schema));
  formats.default(ajv);
  try {
    const meta: Validator = (value) => {
      const isValid = ajv.validateSchema(value as object) === true;
      meta.errors = ajv.errors;
      return isValid;
    };
    const [violation] = violationsOf(meta, schema);
    if (violation) throw new SchemaError(violation);
    if (fieldsOf(schema).$async) throw new Error('$async schemas are not supported');
    return ajv.compile(schema as object);
  } catch (problem) {
    if (problem instanceof SchemaError) throw problem;
    const message = causeOf(problem);
    throw new SchemaError({
      keyword: 'schema',
      message,
      pointer: findValue(schema, (text) => message.includes(text)) ?? [],
    });
  }
}
