import { sha256Of } from '../documents/canonical.js';
import type { Location } from '../faults/fault.js';
import type { DeclarationChange, DeclarationKind } from '../report/changes.js';
import { DECLARATION_KINDS } from '../report/changes.js';
import type { Pointer } from '../text/pointer.js';
import { excerpt } from '../text/redact.js';
import { groupBy } from '../util/collections.js';
import { fieldsOf, scalarText } from '../util/fields.js';
import { compareBytes } from '../util/strings.js';
import type { Manifest } from './manifest.js';

const MAX_LENGTH = 300;

/** One thing that a package promises to its users, or asks of them. */
export interface Declaration {
  kind: DeclarationKind;
  /** Tells it from the others of its kind. Empty for the licence. */
  name: string;
  value: string;
  at?: Location;
}

/** One declaration for each key of a map in a manifest. */
export function declareEach(kind: DeclarationKind, manifest: Manifest, ...pointer: Pointer): Declaration[] {
  return Object.entries(fieldsOf(manifest.get(...pointer))).map(([name, value]) => ({
    kind,
    name,
    value: scalarText(value),
    at: manifest.at(...pointer, name),
  }));
}

/** Nothing if the value is empty. */
export function declareValue(kind: DeclarationKind, name: string, value: unknown, at?: Location): Declaration[] {
  const text = scalarText(value).trim();
  return text === '' ? [] : [{ kind, name, value: text, at }];
}

export function declareNames(kind: DeclarationKind, names: Iterable<string>): Declaration[] {
  return Array.from(names, (name) => ({ kind, name, value: '' }));
}

function keyOf({ kind, name }: Pick<Declaration, 'kind' | 'name'>): string {
  return `${kind} ${name}`;
}

/** A digest keeps two long texts apart that differ only in the part that is cut. */
function bounded(text: string): string {
  const shown = excerpt(text, MAX_LENGTH);
  return text.length > MAX_LENGTH ? `${shown} (${sha256Of(text).slice(0, 8)})` : shown;
}

/** Sorted, free of secrets, and each name once: a dependency may have a range for each platform. */
export function settleDeclarations(declarations: readonly Declaration[]): Declaration[] {
  const settled = Array.from(groupBy(declarations, keyOf).values(), (group) => {
    const { kind, name, at } = group[0] as Declaration;
    const values = [...new Set(group.map(({ value }) => value))].sort(compareBytes);
    return { kind, name: bounded(name), value: bounded(values.join(' | ')), at };
  });
  return settled.sort(byKindAndName);
}

function byKindAndName(a: Pick<Declaration, 'kind' | 'name'>, b: Pick<Declaration, 'kind' | 'name'>): number {
  return DECLARATION_KINDS.indexOf(a.kind) - DECLARATION_KINDS.indexOf(b.kind) || compareBytes(a.name, b.name);
}

export function compareDeclarations(
  before: readonly Declaration[],
  after: readonly Declaration[],
): DeclarationChange[] {
  const changes = new Map<string, DeclarationChange>(
    before.map(({ kind, name, value }) => [keyOf({ kind, name }), { kind, name, old: value }]),
  );
  for (const { kind, name, value } of after) {
    const key = keyOf({ kind, name });
    changes.set(key, { kind, name, ...changes.get(key), new: value });
  }
  return [...changes.values()].filter((change) => change.old !== change.new).sort(byKindAndName);
}
