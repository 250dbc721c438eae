import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { limitSchemaErrors } from '../../src/documents/error-limit.js';

/** An import that ends in this names a JSON Schema, and gives its validator. */
export const VALIDATOR_SUFFIX: RegExp = /\?validator$/;

/** Compiles a built-in schema to a module, so that only users' own schemas need ajv at run time. */
export function compileValidator(schemaPath: string): string {
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    strictTypes: false,
    strictTuples: false,
    code: { source: true, esm: true },
  });
  return limitSchemaErrors(standalone.default(ajv, ajv.compile(JSON.parse(readFileSync(schemaPath, 'utf8')))));
}
