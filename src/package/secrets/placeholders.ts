import { MAX_FIELD_LENGTH } from '../../util/fields.js';

const VARIABLE = /^\$\{.*\}$|^\$\(.*\)$|^`.*`$|^\$[A-Z_]+\d*$|^%\w+%$|^\{\{.*\}\}$|^<.*>$/i;
const TELLING_WORD = /example|changeme|your|placeholder|redacted|x{8}/i;

/** A setting's value without its quotes and its comment. */
export function bareValue(written: string): string {
  return written
    .slice(0, MAX_FIELD_LENGTH)
    .replace(/(?:^|\s)#.*$/, '')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
}

/** Whether a value only shows where a secret would go. */
export function isPlaceholder(value: string): boolean {
  return new Set(value).size <= 1 || VARIABLE.test(value) || TELLING_WORD.test(value);
}
