import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { canonicalJson, sha256Of } from '../documents/canonical.js';
import { DEFAULT_CATEGORY } from '../report/report.js';
import { UsageError } from '../system/errors.js';
import { fieldsOf } from '../util/fields.js';
import { compareBytes } from '../util/strings.js';

/** Longer ones are cut, and end in a digest. */
const MAX_LENGTH = 120;

/** `os=linux, node=24`. Runners write "no matrix" as null, as an empty object or as nothing. */
function describeMatrix(json: string): string {
  let matrix: unknown;
  try {
    matrix = JSON.parse(json || 'null');
  } catch {
    throw new UsageError('the input matrix is not JSON; leave it at its default');
  }
  const pairs = Object.entries(fieldsOf(matrix)).sort(([a], [b]) => compareBytes(a, b));
  return pairs.map(([key, value]) => `${key}=${typeof value === 'string' ? value : canonicalJson(value)}`).join(', ');
}

/** `folder` is the working folder, from the repository's top. */
export function deriveCategory(folder: string, matrixJson: string): string {
  const whole = [DEFAULT_CATEGORY, folder === '.' ? '' : folder, describeMatrix(matrixJson)].filter(Boolean).join('/');
  return whole.length <= MAX_LENGTH ? whole : `${whole.slice(0, MAX_LENGTH - 10)}…${sha256Of(whole).slice(0, 8)}`;
}

/**
 * The first step of a job to use a derived category keeps it, and a later one adds the name that the runner gives the
 * step. The runner empties its temporary folder between jobs.
 */
export function claimCategory(category: string, { RUNNER_TEMP: temp, GITHUB_ACTION: step }: NodeJS.ProcessEnv): string {
  if (!temp || !step) return category;
  const claim = join(temp, 'packgate', `${sha256Of(category)}.claim`);
  try {
    mkdirSync(dirname(claim), { recursive: true });
    if (!existsSync(claim)) writeFileSync(claim, step);
    return readFileSync(claim, 'utf8') === step ? category : `${category}/${step.replace(/^_+/, '')}`;
  } catch {
    // The outputs go to the same folder, and will say what is wrong with it.
    return category;
  }
}
