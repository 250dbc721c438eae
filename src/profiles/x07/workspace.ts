import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalDigest } from '../../documents/canonical.js';
import { SettingsFile } from '../../documents/settings-file.js';
import type { FaultLog } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { repeatsIn, valueAt } from '../../model/values.js';
import { leavesRoot } from '../../rules/paths.js';
import type { Declarations } from '../profile.js';
import validateIndex from './index.schema.json?validator';
import validateLock from './lock.schema.json?validator';
import validateProfile from './profile.schema.json?validator';
import { flag } from './rules.js';
import { type Spec, standardSpec } from './spec.js';

const LOCK_FILE = 'arch/contracts.lock.json';

interface Index {
  profiles: { id: string; profile_path: string }[];
  defaults?: { default_profile_id?: string };
}

function specOf(file: SettingsFile, expectedId: string): Spec {
  const { id, kind, path_policy, limits, format_opts } = file.validated<Spec>(validateProfile);
  if (id !== expectedId)
    throw file.mistake(['id'], `id is ${quote(id)}, but the index calls this profile ${quote(expectedId)}`);
  const defaults = standardSpec('tar');
  return {
    id,
    kind,
    path_policy: { ...defaults.path_policy, ...path_policy },
    limits: { ...defaults.limits, ...limits },
    format_opts: { ...defaults.format_opts, ...format_opts },
  };
}

async function compareWithLock(
  log: FaultLog,
  cwd: string,
  index: SettingsFile,
  profiles: readonly SettingsFile[],
): Promise<void> {
  if (!existsSync(join(cwd, LOCK_FILE))) {
    flag(log, 'x07/missing-lock', `${LOCK_FILE} does not exist.`, { file: index.path });
    return;
  }
  const lock = await SettingsFile.read(cwd, LOCK_FILE);
  lock.validated(validateLock);
  for (const file of [index, ...profiles]) {
    const pointer = [file === index ? 'indexes' : 'files', file.path, 'jcs_sha256_hex'];
    const [locked, actual] = [valueAt(lock.value, pointer), canonicalDigest(file.value)];
    if (locked === actual) continue;
    const message = `${file.path} has the digest ${actual}; the lock ${locked ? `says ${locked}` : 'does not list it'}.`;
    flag(log, 'x07/stale-lock', message, { file: LOCK_FILE, line: lock.lineOf(pointer), subject: file.path });
  }
}

/** Validates a repository's x07 archive profiles, and compares them with its lock. */
export async function readWorkspace(cwd: string, indexPath: string): Promise<Declarations> {
  const indexFile = await SettingsFile.read(cwd, indexPath);
  const index = indexFile.validated<Index>(validateIndex);
  const [repeat] = repeatsIn(index.profiles, ({ id }) => id);
  if (repeat !== undefined)
    throw indexFile.mistake(
      ['profiles', repeat, 'id'],
      `the profile ${quote(index.profiles[repeat]?.id)} is listed twice`,
    );
  const defaultId = index.defaults?.default_profile_id;
  if (defaultId !== undefined && !index.profiles.some(({ id }) => id === defaultId)) {
    throw indexFile.mistake(
      ['defaults', 'default_profile_id'],
      `the default profile ${quote(defaultId)} is not in the index`,
    );
  }

  const declarations: Declarations = { profiles: {}, faults: [] };
  const files: SettingsFile[] = [];
  for (const [position, { id, profile_path: path }] of index.profiles.entries()) {
    const problem = leavesRoot(path)
      ? 'leaves the repository'
      : existsSync(join(cwd, path))
        ? undefined
        : 'does not exist';
    if (problem)
      throw indexFile.mistake(['profiles', position, 'profile_path'], `profile_path ${quote(path)} ${problem}`);
    const file = await SettingsFile.read(cwd, path, 'json');
    declarations.profiles[id] = specOf(file, id);
    files.push(file);
  }
  await compareWithLock(declarations, cwd, indexFile, files);
  return declarations;
}
