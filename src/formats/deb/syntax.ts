import type { SystemVersion } from '../../rules/system/identity.js';
import { textOf } from '../../util/fields.js';

// Names, versions and relations, as dpkg parses them.

export const PACKAGE_NAME: RegExp = /^[A-Za-z\d][A-Za-z\d+._-]*$/;
const RELATION = /^([^\s:(]+)(?::[A-Za-z\d][A-Za-z\d-]*)?\s*(?:\(\s*(<<|<=|>=|>>|[<=>])?\s*([^\s<=>()]+)\s*\))?$/;

export const RELATION_FIELDS: readonly string[] = [
  'Pre-Depends',
  'Depends',
  'Recommends',
  'Suggests',
  'Enhances',
  'Breaks',
  'Conflicts',
  'Replaces',
  'Provides',
];

export function splitVersion(version: string): SystemVersion {
  const [, epoch = '', rest = ''] = /^(?:(\d+):)?(.*)$/s.exec(version) ?? [];
  const dash = rest.lastIndexOf('-');
  return dash < 0
    ? { epoch, upstream: rest, revision: '' }
    : { epoch, upstream: rest.slice(0, dash), revision: rest.slice(dash + 1) };
}

/** Why dpkg refuses a version, as a clause. */
export function findVersionProblem(version: string): string | undefined {
  const { epoch, upstream, revision } = splitVersion(version);
  if (!/^\d/.test(upstream)) return 'must start with a digit';
  if (Number(epoch) >= 2 ** 31) return 'has an epoch that is too large';
  if (version.endsWith('-')) return 'must not end in a dash';
  const allowed = epoch === '' ? /^[A-Za-z\d.+~-]*$/ : /^[A-Za-z\d.+~:-]*$/;
  return allowed.test(upstream) && !revision.includes(':') && allowed.test(revision)
    ? undefined
    : 'may hold only letters, digits and . + ~ -';
}

export interface Relation {
  name: string;
  operator?: string;
  version?: string;
}

/** One choice of a relation field, such as `libc6 (>= 2.34)`. */
export function parseRelation(text: string): Relation | undefined {
  const [, name = '', operator, version] = RELATION.exec(text) ?? [];
  return PACKAGE_NAME.test(name) ? { name, operator, version } : undefined;
}

/** The items of a relation field, each as its choices. */
export function itemsOf(field: string): string[][] {
  return field === ''
    ? []
    : field.split(',').map((item) => item.split('|').map((choice) => textOf(choice).replace(/\s+/g, ' ').trim()));
}
