import parse from 'spdx-expression-parse';
import deprecatedIds from 'spdx-license-ids/deprecated.json' with { type: 'json' };
import currentIds from 'spdx-license-ids/index.json' with { type: 'json' };
import type { Text } from '../text/message.js';
import { msg, quote } from '../text/message.js';
import exceptions from './spdx-exceptions.json' with { type: 'json' };

const MAX_LENGTH = 2000;
const OPERATOR = /^(?:AND|OR|WITH)$/i;

/** The names in a licence expression, as they are written. */
export interface SpdxExpression {
  licenses: string[];
  exceptions: string[];
  operators: string[];
}

export interface SpdxId {
  /** In its proper letter case. */
  id: string;
  isDeprecated: boolean;
}

/** Undefined if the grammar is wrong. Whether SPDX knows the names is not asked: registries differ on that. */
export function parseSpdx(text: string): SpdxExpression | undefined {
  const expression: SpdxExpression = { licenses: [], exceptions: [], operators: [] };
  let isException = false;
  const withKnownNames = text.replace(/[A-Za-z\d.:-]+/g, (word) => {
    const isOperator = OPERATOR.test(word);
    const [list, standIn] = isException ? [expression.exceptions, 'LLVM-exception'] : [expression.licenses, 'MIT'];
    (isOperator ? expression.operators : list).push(word);
    isException = word.toUpperCase() === 'WITH';
    return isOperator ? word.toUpperCase() : standIn;
  });
  try {
    return text.length <= MAX_LENGTH && parse(withKnownNames.replace(/\s/g, ' ')) ? expression : undefined;
  } catch {
    return undefined;
  }
}

function findIgnoringCase(ids: readonly string[], written: string): string | undefined {
  return ids.find((id) => id.toLowerCase() === written.toLowerCase());
}

export function findLicense(written: string): SpdxId | undefined {
  const id = findIgnoringCase(currentIds, written) ?? findIgnoringCase(deprecatedIds, written);
  return id === undefined ? undefined : { id, isDeprecated: deprecatedIds.includes(id) };
}

export function findException(written: string): string | undefined {
  return findIgnoringCase(exceptions.ids, written);
}

/** An id that packgate's copy of the list lacks, and that has the shape of one: a name, a dash and a version. */
export function mayBeNewerId(written: string): boolean {
  return /^[A-Za-z][\w.-]*-\d+\.\d/.test(written) && !/^LicenseRef-/i.test(written) && !findLicense(written);
}

/** Why a registry would not take an expression. */
export interface SpdxProblem {
  clause: Text;
  /** The registry may know a name that packgate's copy of the list does not have yet. */
  isUnsure?: boolean;
}

/** For a registry that reads names in any letter case. `isOwnName` tells the names that it takes besides those of SPDX. */
export function findSpdxProblem(text: string, isOwnName: (written: string) => boolean): SpdxProblem | undefined {
  const expression = parseSpdx(text);
  if (!expression) return { clause: 'is no SPDX expression' };
  const licenses = expression.licenses.filter((written) => !findLicense(written) && !isOwnName(written));
  const additions = expression.exceptions.filter((written) => !findException(written) && !isOwnName(written));
  const [unknown] = [...licenses, ...additions];
  if (unknown === undefined) return undefined;
  const isUnsure = licenses.every(mayBeNewerId) && additions.every((written) => /exception/i.test(written));
  return {
    clause: isUnsure ? msg`has ${quote(unknown)}, an id that packgate does not know` : 'is no SPDX expression',
    isUnsure,
  };
}
