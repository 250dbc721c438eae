import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { ArtifactGroup, Policy } from '../config/policy.js';
import type { FaultSink } from '../faults/fault.js';
import type { Caps } from '../package/caps.js';
import { reportUnmatchedPattern } from '../rules/config/idle-settings.js';
import { NothingFoundError, UsageError } from '../system/errors.js';
import { displayPath } from '../system/paths.js';
import { quoteSome } from '../text/message.js';
import { compareBytes } from '../util/strings.js';
import { type Found, findFiles, type Warn } from './discover/find.js';
import { coverage } from './discover/glob.js';
import type { Job } from './job.js';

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
  /** The file in the base folder that it is paired with. */
  baseFile?: string;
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

export function toTargets(files: readonly string[], { cwd, policy, overrides }: Job): Target[] {
  const tests = policy.artifacts.map((group) => groupTest(cwd, group));
  const targets = files.map((file): Target => {
    const groups = policy.artifacts.filter((_, index) => tests[index]?.(file));
    return {
      file,
      path: displayPath(cwd, file),
      fileName: basename(file),
      size: sizeOf(file),
      profile: overrides.profile ?? groups.findLast(({ profile }) => profile)?.profile,
      caps: Object.assign({}, policy.caps, ...groups.map(({ caps }) => caps), overrides.caps),
    };
  });
  return targets.sort((a, b) => compareBytes(a.path, b.path));
}

function isExclusion({ paths }: ArtifactGroup): boolean {
  return paths.every((pattern) => pattern.startsWith('!'));
}

/** The files that the arguments name, or else the config, or else a search of the working folder. */
export function findArtifacts(
  cwd: string,
  paths: readonly string[],
  policy: Policy,
  log: FaultSink,
  warn: Warn,
): string[] {
  const isConfigured = paths.every((pattern) => pattern.startsWith('!')) && !policy.artifacts.every(isExclusion);
  // A group of exclusions alone applies to all the others.
  const exclusions =
    paths.length === 0 || isConfigured
      ? [...policy.artifacts.filter(isExclusion).flatMap((group) => group.paths), ...paths]
      : paths;
  const searches: [Found, ArtifactGroup?][] = [];
  if (!isConfigured) searches.push([findFiles(cwd, exclusions, warn)]);
  for (const group of isConfigured ? policy.artifacts : []) {
    if (!isExclusion(group)) searches.push([findFiles(cwd, [...group.paths, ...exclusions], warn), group]);
  }

  const files = new Set(searches.flatMap(([found]) => [...found.files]));
  for (const [{ missing }, group] of searches) {
    if (missing.length === 0) continue;
    const message = `${group ? `${policy.file}:${group.line}: ` : ''}${missing.join(', ')} ${missing.length === 1 ? 'does' : 'do'} not exist`;
    throw files.size === 0 ? new NothingFoundError(message) : new UsageError(message);
  }
  if (files.size === 0) {
    const patterns = isConfigured ? policy.artifacts.flatMap((group) => group.paths) : paths;
    const place = patterns.length > 0 ? `for ${quoteSome(patterns, 5)}` : 'in the working folder';
    throw new NothingFoundError(`no archive found ${place}`, ['Run the build first, or name the files to check.']);
  }
  for (const [{ unmatched }, group] of searches) {
    const where = group ? { file: policy.file, line: group.line } : {};
    for (const pattern of unmatched) reportUnmatchedPattern(pattern, where, log);
  }
  return [...files];
}
