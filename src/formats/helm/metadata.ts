import { fieldName, msg, quote, type Text } from '../../text/message.js';
import type { Pointer } from '../../text/pointer.js';
import { type Fields, fieldsOf, isObject, listOf, scalarText } from '../../util/fields.js';

/** Helm also takes `1`, `1.2` and a leading v. */
export const LOOSE_VERSION: RegExp =
  /^v?\d+(?:\.\d+){0,2}(?:-[\da-z-]+(?:\.[\da-z-]+)*)?(?:\+[\da-z-]+(?:\.[\da-z-]+)*)?$/i;

export interface MetadataProblem {
  pointer: Pointer;
  message: Text;
}

/** What Helm's parser takes for a field. It turns any scalar into text. */
type Shape = 'text' | 'boolean' | 'any' | { items: Shape } | { values: Shape } | { fields: Record<string, Shape> };

function texts(...names: string[]): Record<string, Shape> {
  return Object.fromEntries(names.map((name) => [name, 'text']));
}

const DEPENDENCY: Shape = {
  fields: {
    ...texts('name', 'version', 'repository', 'condition', 'alias'),
    tags: { items: 'text' },
    enabled: 'boolean',
    'import-values': { items: 'any' },
  },
};
const CHART: Shape = {
  fields: {
    ...texts('home', 'description', 'icon', 'condition', 'tags', 'appVersion', 'kubeVersion'),
    sources: { items: 'text' },
    keywords: { items: 'text' },
    maintainers: { items: { fields: texts('name', 'email', 'url') } },
    deprecated: 'boolean',
    annotations: { values: 'text' },
    dependencies: { items: DEPENDENCY },
  },
};
/** Helm reads YAML 1.1. */
const BOOLEAN = /^(?:true|false|yes|no|on|off|y|n)$/i;

/** What the shape expects, if the value is something else. */
function findMismatch(value: unknown, shape: Shape): string | undefined {
  if (shape === 'any') return undefined;
  if (shape === 'text') return typeof value === 'object' && value !== null ? 'text' : undefined;
  if (shape === 'boolean') return BOOLEAN.test(scalarText(value)) ? undefined : 'true or false';
  if ('items' in shape) return Array.isArray(value) ? undefined : 'a list';
  return isObject(value) ? undefined : 'a mapping';
}

function* findShapeProblems(value: unknown, shape: Shape, pointer: Pointer): Generator<MetadataProblem> {
  const expected = findMismatch(value, shape);
  if (expected) yield { pointer, message: msg`${fieldName(pointer)} is ${quote(value)}; expected ${expected}.` };
  if (expected || typeof shape === 'string') return;
  if ('items' in shape) {
    for (const [index, item] of listOf(value).entries())
      yield* findShapeProblems(item, shape.items, [...pointer, index]);
    return;
  }
  for (const [key, inner] of Object.entries(fieldsOf(value))) {
    const innerShape = 'values' in shape ? shape.values : Object.hasOwn(shape.fields, key) && shape.fields[key];
    if (innerShape && inner !== null) yield* findShapeProblems(inner, innerShape, [...pointer, key]);
  }
}

/** The fields besides name, version and type for which Helm refuses a Chart.yaml or a requirements.yaml. */
export function* findFieldProblems(fields: Fields): Generator<MetadataProblem> {
  yield* findShapeProblems(fields, CHART, []);
  for (const [index, dependency] of listOf(fields.dependencies).entries()) {
    const { alias } = fieldsOf(dependency);
    if (/^[\w-]*$/.test(scalarText(alias))) continue;
    yield {
      pointer: ['dependencies', index, 'alias'],
      message: msg`alias is ${quote(alias)}; expected only letters, digits, "_" and "-".`,
    };
  }
}

/** The name, version or type for which Helm refuses to load a chart or a subchart. */
export function findMetadataProblems({ name, version, type }: Fields): MetadataProblem[] {
  const problems: MetadataProblem[] = [];
  if (!/^[^/]+$/.test(scalarText(name)))
    problems.push({ pointer: ['name'], message: msg`name is ${quote(name)}; expected a name without slashes.` });
  if (type && type !== 'application' && type !== 'library')
    problems.push({ pointer: ['type'], message: msg`type is ${quote(type)}; expected "application" or "library".` });
  if (!LOOSE_VERSION.test(scalarText(version)))
    problems.push({ pointer: ['version'], message: msg`version is ${quote(version)}; expected SemVer.` });
  return problems;
}
