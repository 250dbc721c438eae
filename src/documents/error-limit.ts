export const MAX_SCHEMA_ERRORS = 10_000;

/**
 * ajv collects either one error or all, and all of a hostile document fill the memory. This changes the code that
 * it generates, so that a validator throws its list of errors once that is long enough.
 */
export function limitSchemaErrors(generatedCode: string): string {
  return generatedCode.replace(
    /errors\+\+;|errors = vErrors\.length;/g,
    `$&if(errors > ${MAX_SCHEMA_ERRORS})throw vErrors;`,
  );
}
