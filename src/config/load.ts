import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FORMATS } from '../formats/index.js';
import { UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { verifyLock } from './lock.js';
import { defaultPolicy, type Policy } from './policy.js';

export const CONFIG_FILES: readonly string[] = ['', '.github/'].flatMap((folder) =>
  ['yml', 'yaml', 'json'].map((extension) => `${folder}packgate.${extension}`),
);
export const LOCK_FILE = 'packgate.lock';

export interface ConfigOptions {
  /** The working folder. Defaults to the process's own. */
  cwd?: string;
  /** The config file. Defaults to `packgate.yml` in the working folder or in `.github/`. */
  config?: string;
}

export function findConfig(cwd: string): string | undefined {
  const found = CONFIG_FILES.filter((file) => existsSync(join(cwd, file)));
  if (found.length > 1) throw new UsageError(`found both ${found.join(' and ')}; keep one, or choose with --config`);
  return found[0];
}

export async function loadPolicy({ cwd = process.cwd(), config }: ConfigOptions): Promise<Policy> {
  const policy = defaultPolicy();
  for (const { declaredProfiles: source } of FORMATS) {
    if (!source || !existsSync(join(cwd, source.marker))) continue;
    const { profiles, faults } = await source.read(cwd);
    for (const [id, declaration] of Object.entries(profiles))
      policy.declared[id] = { marker: source.marker, declaration };
    policy.faults.push(...faults);
  }
  const file = config === undefined ? findConfig(cwd) : displayPath(cwd, resolve(cwd, config));
  return file === undefined ? policy : (await import('./read.js')).readConfig(cwd, file, policy);
}

/** The policy, once it is known to agree with the lock, if there is one. */
export async function loadLockedPolicy(options: ConfigOptions): Promise<Policy> {
  const cwd = options.cwd ?? process.cwd();
  const policy = await loadPolicy(options);
  if (existsSync(join(cwd, LOCK_FILE))) await verifyLock(cwd, LOCK_FILE, policy);
  return policy;
}
