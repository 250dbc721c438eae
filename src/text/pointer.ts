import { excerpt } from './redact.js';

/** The keys and indexes that lead to a value in a JSON, YAML or TOML document. */
export type Pointer = readonly (string | number)[];

const MAX_KEY_LENGTH = 500;

function formatStep(key: string | number, isFirst: boolean): string {
  if (typeof key === 'number') return `[${key}]`;
  const shown = key.length > MAX_KEY_LENGTH ? excerpt(key, MAX_KEY_LENGTH) : key;
  if (!/^[\w$-]+$/.test(shown)) return `[${JSON.stringify(shown)}]`;
  return isFirst ? shown : `.${shown}`;
}

/** `exports["./a"].types`, `files[2].hash` */
export function formatPointer(pointer: Pointer): string {
  return pointer.map((key, index) => formatStep(key, index === 0)).join('');
}
