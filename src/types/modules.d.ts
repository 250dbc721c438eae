/** A JSON Schema, compiled by ajv at build time (scripts/bundle/validators.ts). */
declare module '*?validator' {
  const validate: import('../documents/schema.js').Validator;
  export default validate;
}

declare module '*.wasm?base64' {
  const base64: string;
  export default base64;
}
