import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../system/errors.js';
import { isSameFile } from '../system/paths.js';
import { findRepository, foldersUpTo } from '../system/repository.js';

export const LOCK_FILE = 'packgate.lock';

function configNames(stem: string): string[] {
  return ['', '.github/'].flatMap((folder) => ['yml', 'yaml', 'json'].map((ending) => `${folder}${stem}.${ending}`));
}

/** The names with a dot are read only where there is none without. */
const CONFIG_NAMES = [configNames('packgate'), configNames('.packgate')];
const LOCK_NAMES = [LOCK_FILE, `.github/${LOCK_FILE}`];

/** The names that people give a config by analogy with other tools. */
const LIKE_A_CONFIG =
  /^\.?pack-?gate(?:rc|(?:rc|[.-]config)?\.(?:ya?ml|json[c5]?|toml|ini|cfg|conf|[cm]?[jt]s))$|^\.packgate$/i;

/** Where the policy's files are. All paths are absolute. */
export interface PolicyLocation {
  /** The folder that the config's paths count from. */
  folder: string;
  config?: string;
  lock?: string;
  /** Files that look like a config, and are not read. */
  unread: string[];
}

/** The working folder and those above it, up to the repository's top. Outside a repository, only the working folder. */
function searchedFolders(cwd: string): string[] {
  // A checkout that was downloaded without git has no .git.
  const workspace = process.env.GITHUB_WORKSPACE ? resolve(process.env.GITHUB_WORKSPACE) : cwd;
  return foldersUpTo(cwd, findRepository(cwd) ?? workspace);
}

/** The config of this very folder, by its path from there. */
export function findConfigIn(folder: string): string | undefined {
  for (const names of CONFIG_NAMES) {
    const found = names.filter((name) => existsSync(join(folder, name)));
    if (found.length > 1) throw new UsageError(`found both ${found.join(' and ')}; keep one, or choose with --config`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

function findLockIn(folder: string): string | undefined {
  return LOCK_NAMES.map((name) => join(folder, name)).find(existsSync);
}

function lookAlikesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((child) => LIKE_A_CONFIG.test(child.name) && !child.isDirectory())
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

/** The nearest folder with a config or a lock decides. A config that is named counts from the working folder. */
export function locatePolicy(cwd: string, named: string | undefined): PolicyLocation {
  if (named !== undefined) {
    const config = resolve(cwd, named);
    const beside = basename(dirname(config)) === '.github' ? dirname(dirname(config)) : dirname(config);
    return { folder: cwd, config, lock: findLockIn(beside) ?? findLockIn(cwd), unread: [] };
  }

  const lookAlikes: string[] = [];
  for (const folder of searchedFolders(cwd)) {
    lookAlikes.push(...lookAlikesIn(folder), ...lookAlikesIn(join(folder, '.github')));
    const name = findConfigIn(folder);
    const config = name && join(folder, name);
    const lock = findLockIn(folder);
    if (config || lock)
      return { folder, config, lock, unread: lookAlikes.filter((path) => !config || !isSameFile(path, config)) };
  }
  return { folder: cwd, unread: lookAlikes };
}

/** Every path at which a new or changed file would change which config and lock apply. */
export function possiblePolicyFiles(cwd: string, named: string | undefined): string[] {
  const { config = '', lock } = locatePolicy(cwd, named);
  if (named !== undefined) return [config, join(dirname(config), LOCK_FILE), lock ?? join(cwd, LOCK_FILE)];

  // Also the folders above: removing a nearer config hands the verdict to a farther one.
  return searchedFolders(cwd).flatMap((each) =>
    [...CONFIG_NAMES.flat(), ...LOCK_NAMES].map((name) => join(each, name)),
  );
}

export function hasPolicyFileName(path: string): boolean {
  return [...CONFIG_NAMES.flat(), LOCK_FILE].includes(basename(path).toLowerCase());
}
