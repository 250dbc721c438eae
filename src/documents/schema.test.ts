import { expect, test } from 'vitest';
import { violationsOf } from './schema.js';
import { compileSchema } from './user-schema.js';

const messagesOf = (schema, value) => violationsOf(compileSchema(schema), value).map(({ message }) => String(message));

test.each([
  [
    { type: ['array', 'integer', 'number', 'boolean', 'null'] },
    'a',
    'the document is "a"; expected a list or a whole number or a number or true or false or null',
  ],
  [{ enum: [1, 2, 3, 4] }, 5, 'the document is 5; expected one of 1, 2, 3, 4'],
  [{ pattern: '^a', title: 'a word' }, 'b', 'the document is "b"; expected a word'],
  [{ pattern: '^a' }, 'b', 'the document is "b"; it must match pattern "^a"'],
  [{ minItems: 1 }, [], 'the document is a list; it must not be empty'],
  [{ minLength: 2, title: 'a word' }, '', 'the document is ""; it must not have fewer than 2 characters'],
  [{ minimum: 1 }, 0, 'the document is 0; it must be >= 1'],
  [{ propertyNames: { const: 'a' } }, { b: 1 }, 'the document has the key "b"; expected "a"'],
  [{ additionalProperties: { items: { type: 'string' } } }, { 'a/~1': ['', 1] }, '["a/~1"][1] is 1; expected a string'],
  [{ anyOf: [{ const: 1 }, { const: 2 }] }, 3, 'the document is 3; it must match a schema in anyOf'],
  [{ if: { const: 1 }, else: { const: 2 } }, 3, 'the document is 3; expected 2'],
  [
    { format: 'date', properties: { a: { format: 'unknown' } } },
    'a',
    'the document is "a"; it must match format "date"',
  ],
  [
    { $schema: 'https://json-schema.org/draft/2020-12/schema', prefixItems: [{ const: 1 }] },
    [2],
    '[0] is 2; expected 1',
  ],
  [{ $schema: 'https://json-schema.org/draft/2019-09/schema', items: [{ const: 1 }] }, [2], '[0] is 2; expected 1'],
  [{ $schema: 'http://json-schema.org/draft-06/schema#', const: 1 }, 2, 'the document is 2; expected 1'],
  [
    { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 1, exclusiveMinimum: true },
    1,
    'the document is 1; it must be > 1',
  ],
  [false, 1, 'the document is 1; no value is allowed there'],
])('under the schema %j, %j gives one plain message', (schema, value, message) => {
  expect(messagesOf(schema, value)).toEqual([message]);
});

test('validation stops after 10,000 faults, unless they lie in a branch that is not taken', () => {
  const strings = { items: { type: 'string' } };
  expect(messagesOf(strings, Array(10_000).fill(1))).toHaveLength(10_000);
  expect(messagesOf(strings, Array(20_000).fill(1))[0]).toBe('validation stopped after 10,000 faults');
  expect(messagesOf({ anyOf: [strings, { type: 'array' }] }, Array(20_000).fill(1))).toEqual([]);
});

test.each([
  [
    { properties: { a: { requried: [] } } },
    ['properties', 'a', 'requried'],
    'unknown keyword "requried"; did you mean "required"?',
  ],
  [{ typ3: 'string' }, ['typ3'], 'unknown keyword "typ3"; did you mean "type"?'],
  [{ minimum: 'a' }, ['minimum'], 'minimum is "a"; expected a number'],
  [{ title: '#/gone', const: null, not: { $ref: '#/gone' } }, ['not', '$ref'], "can't resolve reference #/gone"],
  [{ pattern: 'zzz', not: { pattern: '(' } }, ['not', 'pattern'], 'Invalid regular expression'],
  [{ $schema: 'other' }, ['$schema'], 'no schema with key or ref "other"'],
  [{ $async: true }, [], '$async schemas are not supported'],
])('the mistake in the schema %j has a place', (schema, pointer, message) => {
  expect(() => compileSchema(schema)).toThrow(
    expect.objectContaining({
      message: expect.stringContaining(message),
      violation: expect.objectContaining({ pointer }),
    }),
  );
});

test.each(['example', 'nod', 'tipo', 'x-order', 'markdownDescription'])(
  'the annotation %s is no mistake',
  (keyword) => {
    expect(messagesOf({ [keyword]: 1 }, 1)).toEqual([]);
  },
);
