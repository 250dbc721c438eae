import type { ErrorObject } from 'ajv';
import { unknownName } from '../model/names.js';
import { formatPointer, type Pointer } from '../model/rule.js';
import { quote } from '../model/text.js';
import { fieldsOf, listOf, textOf, valueAt } from '../model/values.js';

export interface Validator {
  (value: unknown): boolean;
  errors?: ErrorObject[] | null;
}

export interface Violation {
  pointer: Pointer;
  /** A clause that names the field, its value and what is allowed. */
  message: string;
  keyword: string;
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

function expectation({ keyword, params, parentSchema, message }: ErrorObject): string {
  if (keyword === 'type')
    return `expected ${[params.type]
      .flat()
      .map((type) => TYPE_NAMES[type] ?? type)
      .join(' or ')}`;
  if (keyword === 'const') return `expected ${quote(params.allowedValue)}`;
  if (keyword === 'enum') return `expected one of ${listOf(params.allowedValues).map(quote).join(', ')}`;
  if (keyword === 'pattern' && textOf(parentSchema?.title)) return `expected ${parentSchema?.title}`;
  if (/^min(Length|Items|Properties)$/.test(keyword) && params.limit === 1) return 'it must not be empty';
  return `it ${message?.replace('NOT', 'not')}`;
}

function describe(root: unknown, problem: ErrorObject): Violation {
  const { keyword, params, parentSchema } = problem;
  const parent = pointerOf(root, problem.instancePath);
  if (keyword === 'required') {
    const pointer = [...parent, String(params.missingProperty)];
    return { keyword, pointer, message: `${formatPointer(pointer)} is missing` };
  }
  if (keyword === 'additionalProperties') {
    const key = String(params.additionalProperty);
    return {
      keyword,
      pointer: [...parent, key],
      message: unknownName('key', key, Object.keys(fieldsOf(parentSchema?.properties))),
    };
  }
  const subject = formatPointer(parent) || 'the document';
  if (problem.propertyName !== undefined) {
    return {
      keyword,
      pointer: [...parent, problem.propertyName],
      message: `${subject} has the key ${quote(problem.propertyName)}; ${expectation(problem)}`,
    };
  }
  return {
    keyword,
    pointer: parent,
    message: `${subject} is ${quote(valueAt(root, parent))}; ${expectation(problem)}`,
  };
}

export function violationsOf(validate: Validator, value: unknown): Violation[] {
  if (validate(value)) return [];
  // The branches of a choice each fail; the choice itself says so once.
  const problems = (validate.errors ?? []).filter(
    ({ keyword, schemaPath }) =>
      keyword !== 'if' && keyword !== 'propertyNames' && !/\/(anyOf|oneOf)\/\d+\//.test(schemaPath),
  );
  return problems.map((problem) => describe(value, problem));
}
