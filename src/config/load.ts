import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FORMATS } from '../formats/index.js';
import { unreadConfig } from '../rules/config/unapplied.js';
import { displayPath } from '../system/paths.js';
import { locatePolicy } from './locate.js';
import { verifyLock } from './lock.js';
import { configFolder, defaultPolicy, type Policy } from './policy.js';

export interface ConfigOptions {
  /** The working folder. Defaults to the process's own. */
  cwd?: string;
  /** The config file. Defaults to the nearest `packgate.yml`, from the working folder up to the repository's top. */
  config?: string;
}

async function addDeclaredProfiles(policy: Policy, cwd: string): Promise<void> {
  for (const { declaredProfiles: source } of FORMATS) {
    const folder = source && [cwd, configFolder(cwd, policy)].find((each) => existsSync(join(each, source.marker)));
    if (!source || !folder) continue;

    const { profiles, faults } = await source.read(folder);
    const file = displayPath(cwd, join(folder, source.marker));
    for (const [id, declaration] of Object.entries(profiles))
      policy.declared[id] = { marker: source.marker, file, declaration };
    for (const fault of faults)
      policy.faults.push({ ...fault, file: fault.file && displayPath(cwd, resolve(folder, fault.file)) });
  }
}

export async function loadPolicy({ cwd = process.cwd(), config: named }: ConfigOptions): Promise<Policy> {
  const { folder, config, lock, unread } = locatePolicy(cwd, named);
  const file = config && displayPath(cwd, config);
  const policy: Policy = {
    ...defaultPolicy(),
    subfolder: displayPath(folder, cwd),
    lock: lock && displayPath(cwd, lock),
    faults: unread.map((path) => unreadConfig(displayPath(cwd, path), file)),
  };
  await addDeclaredProfiles(policy, cwd);
  return file === undefined ? policy : (await import('./read.js')).readConfig(cwd, file, policy);
}

/** The policy, once it is known to agree with the lock, if there is one. */
export async function loadLockedPolicy(options: ConfigOptions): Promise<Policy> {
  const policy = await loadPolicy(options);
  if (policy.lock !== undefined) await verifyLock(options.cwd ?? process.cwd(), policy.lock, policy);
  return policy;
}
