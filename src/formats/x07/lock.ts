import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalDigest } from '../../documents/canonical.js';
import { SettingsFile } from '../../documents/settings-file.js';
import { type Fault, faultOf } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import { valueAt } from '../../util/fields.js';
import validateLock from './lock.schema.json?validator';

export const x07StaleLock: RuleInfo = {
  id: 'x07/stale-lock',
  class: 'integrity_error',
  level: 'error',
  summary: "The archive index or a profile differs from the repository's x07 lock.",
  why: 'The profiles that were reviewed are not the ones in use, and `x07 arch check` fails.',
  example:
    'arch/archive/profiles/small.archive.json has the digest d6202cca5638a155fde5d99e08de4207f67a01c33eab42de90b121bf844dc4f8; the lock says 08a76463718dd30a4930ba807eddd6443cd1b2af2e2605b4f61a711a2d7b24ea.',
  fix: 'Run `x07 arch check --write-lock`, and commit the result.',
};

export const x07MissingLock: RuleInfo = {
  id: 'x07/missing-lock',
  class: 'integrity_error',
  level: 'warning',
  summary: 'The repository has an archive index, but no x07 lock.',
  why: 'Nothing pins the profiles, so a change to one can slip by.',
  example: 'arch/contracts.lock.json does not exist.',
  fix: 'Run `x07 arch check --write-lock`, and commit the result.',
};

const X07_LOCK = 'arch/contracts.lock.json';

export async function compareWithLock(
  cwd: string,
  index: SettingsFile,
  profiles: readonly SettingsFile[],
): Promise<Fault[]> {
  if (!existsSync(join(cwd, X07_LOCK)))
    return [faultOf(x07MissingLock, `${X07_LOCK} does not exist.`, { file: index.path })];
  const lock = await SettingsFile.read(cwd, X07_LOCK);
  lock.validated(validateLock);
  return [index, ...profiles].flatMap((file) => {
    const pointer = [file === index ? 'indexes' : 'files', file.path, 'jcs_sha256_hex'];
    const [locked, actual] = [valueAt(lock.value, pointer), canonicalDigest(file.value)];
    if (locked === actual) return [];
    const message = `${file.path} has the digest ${actual}; the lock ${locked ? `says ${locked}` : 'does not list it'}.`;
    return faultOf(x07StaleLock, message, { file: X07_LOCK, line: lock.lineOf(pointer), subject: file.path });
  });
}
