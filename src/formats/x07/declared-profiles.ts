import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SettingsFile } from '../../documents/settings-file.js';
import { leavesRoot } from '../../package/paths.js';
import type { UsageError } from '../../system/errors.js';
import { msg, quote } from '../../text/message.js';
import { repeatsIn } from '../../util/collections.js';
import type { Declarations } from '../profile.js';
import validateIndex from './index.schema.json?validator';
import { compareWithLock } from './lock.js';
import validateProfile from './profile.schema.json?validator';
import { type Spec, standardSpec } from './spec.js';

interface Index {
  profiles: { id: string; profile_path: string; ops_allowed: string[] }[];
  defaults?: { default_profile_id?: string };
}

function specOf(file: SettingsFile, expectedId: string): Spec {
  const { id, kind, path_policy, limits, format_opts } = file.validated<Spec>(validateProfile);
  if (id !== expectedId)
    throw file.mistake(['id'], msg`id is ${quote(id)}, but the index calls this profile ${quote(expectedId)}`);
  const defaults = standardSpec('tar');
  return {
    id,
    kind,
    path_policy: { ...defaults.path_policy, ...path_policy },
    limits: { ...defaults.limits, ...limits },
    format_opts: { ...defaults.format_opts, ...format_opts },
  };
}

/** Validates a repository's x07 archive profiles, and compares them with its lock. */
export async function readDeclaredProfiles(cwd: string, indexPath: string): Promise<Declarations> {
  const indexFile = await SettingsFile.read(cwd, indexPath);
  const index = indexFile.validated<Index>(validateIndex);
  const [repeat] = repeatsIn(index.profiles, ({ id }) => id);
  if (repeat !== undefined)
    throw indexFile.mistake(
      ['profiles', repeat, 'id'],
      msg`the profile ${quote(index.profiles[repeat]?.id)} is listed twice`,
    );
  const defaultId = index.defaults?.default_profile_id;
  if (defaultId !== undefined && !index.profiles.some(({ id }) => id === defaultId)) {
    throw indexFile.mistake(
      ['defaults', 'default_profile_id'],
      msg`the default profile ${quote(defaultId)} is not in the index`,
    );
  }

  const profiles: Declarations['profiles'] = {};
  const files: SettingsFile[] = [];
  for (const [position, { id, profile_path: path }] of index.profiles.entries()) {
    const refuse = (problem: string): UsageError =>
      indexFile.mistake(['profiles', position, 'profile_path'], msg`profile_path ${quote(path)} ${problem}`);
    if (leavesRoot(path)) throw refuse('leaves the repository');
    if (!existsSync(join(cwd, path))) throw refuse('does not exist');
    const file = await SettingsFile.read(cwd, path, 'json');
    profiles[id] = specOf(file, id);
    files.push(file);
  }
  return { profiles, faults: await compareWithLock(cwd, indexFile, files) };
}

/** Not a part of the declaration, since that is pinned in locks that were written without it. */
export async function readAllowedOps(cwd: string, indexPath: string, id: string): Promise<string[] | undefined> {
  const index = (await SettingsFile.read(cwd, indexPath)).validated<Index>(validateIndex);
  return index.profiles.find((row) => row.id === id)?.ops_allowed;
}
