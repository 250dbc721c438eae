import { createHash } from 'node:crypto';
import { isObject } from '../util/fields.js';

/** The JSON Canonicalization Scheme (RFC 8785): no whitespace, and keys in the order of their UTF-16 units. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value) ?? 'null';
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key])}`)
    .join(',')}}`;
}

export function sha256Of(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex');
}

/** A digest that reformatting the document does not change. */
export function canonicalDigest(value: unknown): string {
  return sha256Of(canonicalJson(value));
}
