import type { ErrorObject } from 'ajv';
import { fieldName, msg, quote, quoteSome, type Text } from '../text/message.js';
import type { Pointer } from '../text/pointer.js';
import { unknownName } from '../text/suggest.js';
import { formatCount } from '../text/units.js';
import { fieldsOf, listOf, textOf, valueAt } from '../util/fields.js';
import { MAX_SCHEMA_ERRORS } from './error-limit.js';

export interface Validator {
  (value: unknown): boolean;
  errors?: ErrorObject[] | null;
}

export interface Violation {
  pointer: Pointer;
  /** A clause that names the field, its value and what is allowed. */
  message: Text;
  keyword: string;
  /** Validation ended here, so there may be other violations. */
  isCutOff?: boolean;
}

const TYPE_NAMES: Record<string, string> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

function pointerOf(root: unknown, instancePath: string): Pointer {
  const pointer: (string | number)[] = [];
  for (const part of instancePath.split('/').slice(1)) {
    const key = part.replaceAll('~1', '/').replaceAll('~0', '~');
    pointer.push(Array.isArray(valueAt(root, pointer)) ? Number(key) : key);
  }
  return pointer;
}

function expectation({ keyword, params, parentSchema, message }: ErrorObject): Text {
  if (keyword === 'type') {
    const types: string[] = [params.type].flat();
    return `expected ${types.map((type) => TYPE_NAMES[type] ?? type).join(' or ')}`;
  }
  if (keyword === 'false schema') return 'no value is allowed there';
  if (keyword === 'const') return msg`expected ${quote(params.allowedValue)}`;
  if (keyword === 'enum') return msg`expected one of ${quoteSome(listOf(params.allowedValues), Infinity)}`;
  if (keyword === 'pattern' && textOf(parentSchema?.title)) return `expected ${parentSchema?.title}`;
  if (/^min(Length|Items|Properties)$/.test(keyword) && params.limit === 1) return 'it must not be empty';
  return `it ${message?.replace('NOT', 'not')}`;
}

function describe(root: unknown, problem: ErrorObject): Violation {
  const { keyword, params, parentSchema } = problem;
  const parent = pointerOf(root, problem.instancePath);
  if (keyword === 'required') {
    const pointer = [...parent, String(params.missingProperty)];
    return { keyword, pointer, message: msg`${fieldName(pointer)} is missing` };
  }
  if (keyword === 'additionalProperties') {
    const key = String(params.additionalProperty);
    return {
      keyword,
      pointer: [...parent, key],
      message: unknownName('key', key, Object.keys(fieldsOf(parentSchema?.properties))),
    };
  }
  const subject = parent.length > 0 ? fieldName(parent) : 'the document';
  if (problem.propertyName !== undefined) {
    return {
      keyword,
      pointer: [...parent, problem.propertyName],
      message: msg`${subject} has the key ${quote(problem.propertyName)}; ${expectation(problem)}`,
    };
  }
  return {
    keyword,
    pointer: parent,
    message: msg`${subject} is ${quote(valueAt(root, parent))}; ${expectation(problem)}`,
  };
}

export function errorsOf(validate: Validator, value: unknown): ErrorObject[] {
  try {
    return validate(value) ? [] : (validate.errors ?? []);
  } catch (thrown) {
    // A validator throws its errors when they grow too many: see limitSchemaErrors.
    if (Array.isArray(thrown)) return thrown;
    throw thrown;
  }
}

export function violationsOf(validate: Validator, value: unknown): Violation[] {
  const errors = errorsOf(validate, value);
  // The branches of a choice each fail; the choice itself says so once. A `$ref` can lead to a branch on its own.
  const choices = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf');
  const isBranch = ({ schemaPath, instancePath }: ErrorObject): boolean =>
    choices.some(
      (choice) =>
        schemaPath.startsWith(`${choice.schemaPath}/`) && `${instancePath}/`.startsWith(`${choice.instancePath}/`),
    );
  const telling = errors.filter(
    (error) => error.keyword !== 'if' && error.keyword !== 'propertyNames' && !isBranch(error),
  );
  const violations = (telling.length > 0 ? telling : errors).map((problem) => describe(value, problem));
  if (errors.length <= MAX_SCHEMA_ERRORS) return violations;
  const message = `validation stopped after ${formatCount(MAX_SCHEMA_ERRORS)} faults`;
  return [{ keyword: 'limit', pointer: [], message, isCutOff: true }, ...violations];
}
