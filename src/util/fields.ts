import { shorten } from './strings.js';

export type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

// These read a value of a manifest that may have any shape; a wrong shape reads as empty.
export function fieldsOf(value: unknown): Fields {
  return isObject(value) ? value : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Longer than any name, version or path that a tool accepts. */
export const MAX_FIELD_LENGTH = 5000;

/** A string field. One of absurd length loses its middle, so that no rule's time or memory grows with it. */
export function textOf(value: unknown): string {
  return shorten(wholeTextOf(value), MAX_FIELD_LENGTH);
}

/** For the few fields that are long by nature, such as an encoded file. */
export function wholeTextOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** A string, number or boolean as text. `String` would throw on an object that has a `toString` key. */
export function scalarText(value: unknown): string {
  return value === undefined || typeof value === 'object' ? '' : textOf(String(value));
}

export function textsOf(value: unknown): string[] {
  return listOf(value)
    .filter((item) => typeof item === 'string')
    .map(textOf);
}

export function valueAt(root: unknown, pointer: readonly (string | number)[]): unknown {
  let value = root;
  for (const key of pointer) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Fields)[key];
  }
  return value;
}
