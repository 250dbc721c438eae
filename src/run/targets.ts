import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { ArtifactGroup, Policy } from '../config/policy.js';
import { configFolder } from '../config/policy.js';
import type { FaultLog } from '../faults/fault-log.js';
import type { Levels } from '../faults/levels.js';
import { mergeLevels } from '../faults/levels.js';
import type { Caps } from '../package/caps.js';
import { reportUnsupported } from '../rules/check/search.js';
import { checkUnsearchedFolder } from '../rules/check/unchecked.js';
import { reportUnmatchedPattern } from '../rules/config/idle-settings.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { quoteSome } from '../text/message.js';
import { compareBytes } from '../util/strings.js';
import { exclude, type Found, findFiles } from './discover/find.js';
import { coverage, excludedBy } from './discover/glob.js';
import type { Job } from './job.js';
import type { TemporaryArtifact } from './temporary.js';

/** One artifact to check, with the settings that apply to it. */
export interface Target {
  /** Absolute. */
  file: string;
  /** From the working folder. */
  path: string;
  fileName: string;
  size: number;
  profile?: string;
  caps: Caps;
  /** The levels of the config, its groups and the flags, as they apply to this artifact. */
  rules: Levels;
  /** It was packed only to be checked. */
  isPacked?: boolean;
  /** The earlier artifact that its folder and name suggest, by its path in the base. */
  basePath?: string;
}

function sizeOf(file: string): number {
  try {
    return statSync(file).size;
  } catch {
    // Opening it will fail too, and name the cause.
    return 0;
  }
}

/** Whether a group of the config covers a file: the last of its patterns that matches decides. */
function groupTest(cwd: string, { paths }: ArtifactGroup): (file: string) => boolean {
  const tests = paths.map((pattern) => ({
    includes: !pattern.startsWith('!'),
    covers: coverage(cwd, pattern.replace(/^!/, '')),
  }));
  return (file) => tests.findLast(({ covers }) => covers(file))?.includes ?? false;
}

export function toTargets(files: readonly (string | TemporaryArtifact)[], { cwd, policy, overrides }: Job): Target[] {
  const tests = policy.artifacts.map((group) => groupTest(configFolder(cwd, policy), group));
  const targets = files.map((given): Target => {
    const { file, standsAt, isPacked }: TemporaryArtifact =
      typeof given === 'string' ? { file: given, standsAt: given } : given;
    const groups = policy.artifacts.filter((_, index) => tests[index]?.(standsAt));
    return {
      file,
      path: displayPath(cwd, standsAt),
      fileName: basename(standsAt),
      size: sizeOf(file),
      profile: overrides.profile ?? groups.findLast(({ profile }) => profile)?.profile,
      caps: Object.assign({}, policy.caps, ...groups.map(({ caps }) => caps), overrides.caps),
      rules: mergeLevels(policy.rules, ...groups.map(({ rules }) => rules), overrides.rules),
      isPacked,
    };
  });
  return targets.sort((a, b) => compareBytes(a.path, b.path));
}

export function namesFiles(paths: readonly string[]): boolean {
  return paths.some((pattern) => !pattern.startsWith('!'));
}

function isExclusion({ paths }: ArtifactGroup): boolean {
  return !namesFiles(paths);
}

/** The search for the arguments, or else one for each group of the config. */
function search(cwd: string, paths: readonly string[], policy: Policy): [Found, ArtifactGroup?][] {
  if (namesFiles(paths)) return [[findFiles(cwd, paths)]];

  const folder = configFolder(cwd, policy);
  const groups = policy.artifacts.filter((group) => !isExclusion(group));
  const searches: [Found, ArtifactGroup?][] =
    groups.length > 0 ? groups.map((group) => [findFiles(folder, group.paths), group]) : [[findFiles(cwd, paths)]];

  // A group of exclusions alone applies to all the others.
  const byConfig = excludedBy(
    folder,
    policy.artifacts.filter(isExclusion).flatMap((group) => group.paths),
  );
  const byArguments = excludedBy(cwd, groups.length > 0 ? paths : []);
  for (const [found] of searches) exclude(found, (path) => byConfig(path) || byArguments(path));
  return searches;
}

/** The files that the arguments name, or else the config, or else a search of the working folder. */
export async function findArtifacts(
  cwd: string,
  paths: readonly string[],
  policy: Policy,
  log: FaultLog,
): Promise<string[]> {
  const searches = search(cwd, paths, policy);
  const isConfigured = searches.some(([, group]) => group);
  const isSearch = !isConfigured && paths.every((pattern) => pattern.startsWith('!') || resolve(cwd, pattern) === cwd);
  for (const [found] of isSearch ? searches : []) (await import('./discover/built.js')).keepBuilt(cwd, found, log);
  const unsupported = new Set(
    searches.flatMap(([found]) => [...found.unsupported].map((file) => displayPath(cwd, file))),
  );
  reportUnsupported([...unsupported].sort(compareBytes), log);
  const unsearched = [...new Map(searches.flatMap(([found]) => [...found.unsearched]))].map(
    ([folder, cause]) => `${displayPath(cwd, folder)} cannot be searched: ${cause}.`,
  );

  const files = new Set(searches.flatMap(([found]) => [...found.files]));
  for (const [{ missing }, group] of searches) {
    if (missing.length === 0) continue;
    const message = `${group ? `${policy.file}:${group.line}: ` : ''}${missing.join(', ')} ${missing.length === 1 ? 'does' : 'do'} not exist`;
    throw files.size === 0 ? new NothingFoundError(message) : new UsageError(message);
  }
  if (files.size === 0) {
    const patterns = isConfigured ? policy.artifacts.flatMap((group) => group.paths) : paths;
    const place = patterns.length > 0 ? `for ${quoteSome(patterns, 5)}` : 'in the working folder';
    // Not a NothingFoundError, which the Action can be told to let pass.
    if (unsearched.length > 0) throw new UsageError(`no archive found ${place}`, unsearched);
    throw new NothingFoundError(`no archive found ${place}`, [
      ...log.faults.map(({ message }) => String(message)),
      ...(await import('./projects/advice.js')).adviceFor(cwd),
    ]);
  }
  for (const [{ unmatched }, group] of searches) {
    const where = group ? { file: policy.file, line: group.line } : {};
    for (const pattern of unmatched) reportUnmatchedPattern(pattern, where, log);
  }
  const severity = isSearch ? 'warning' : undefined;
  for (const message of unsearched) log.report(checkUnsearchedFolder, message, { subject: message, severity });
  return [...files];
}
