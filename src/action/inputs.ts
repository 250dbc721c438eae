import { resolve } from 'node:path';
import { getInput } from '@actions/core';
import { FAIL_ON, type FailOn } from '../faults/taxonomy.js';
import { capsFromPairs } from '../package/caps.js';
import { isBaseWord } from '../run/base/base.js';
import type { CheckOptions } from '../run/check.js';
import { requireFolder } from '../run/discover/find.js';
import { IF_NOTHING_FOUND, oneOf, UsageError } from '../system/errors.js';
import { displayPath, resolveUserPath } from '../system/paths.js';
import { findRepository } from '../system/repository.js';
import { claimCategory, deriveCategory } from './category.js';

export type CommentMode = 'on-findings' | 'always' | 'never';

/** Where results go. These are read first, so that a mistake in any other input can still be told there. */
export interface Destination {
  workspace: string;
  cwd: string;
  /** The repository's top, or else the workspace. */
  top: string;
  category: string;
  comment: CommentMode;
  token: string;
}

export interface Inputs extends Destination {
  check: CheckOptions;
  /** The base comes from the Actions cache. */
  isBaseAutomatic: boolean;
  reports: string[];
  /** Undefined leaves it to the config. */
  failOn?: FailOn;
  ifNoFilesFound: (typeof IF_NOTHING_FOUND)[number];
  sarifFile?: string;
  uploadSarif: 'auto' | 'true' | 'false';
}

function optional(name: string): string | undefined {
  return getInput(name) || undefined;
}

function lines(name: string): string[] {
  return getInput(name)
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
}

/** The first choice is the default. */
function choice<const Choices extends readonly [string, ...string[]]>(name: string, choices: Choices): Choices[number] {
  return oneOf(`the input ${name}`, optional(name)?.toLowerCase() ?? choices[0], choices);
}

function commentMode(): CommentMode {
  const mode = choice('comment', ['on-findings', 'always', 'never', 'true', 'false']);
  if (mode === 'true') return 'on-findings';
  return mode === 'false' ? 'never' : mode;
}

export function readDestination(): Destination {
  const workspace = resolve(process.env.GITHUB_WORKSPACE || '.');
  const cwd = resolveUserPath(workspace, optional('working-directory') ?? '.');
  const top = findRepository(cwd) ?? workspace;
  const derived = (): string => claimCategory(deriveCategory(displayPath(top, cwd), getInput('matrix')), process.env);
  return {
    workspace,
    cwd,
    top,
    category: optional('category') ?? derived(),
    comment: commentMode(),
    token: getInput('github-token'),
  };
}

export function readInputs(destination: Destination): Inputs {
  const { workspace, category } = destination;
  const cwd = requireFolder(workspace, optional('working-directory') ?? '.');
  const pack = choice('pack', ['false', 'true']) === 'true';
  const reports = lines('reports');
  const clash = reports.length > 0 && (pack ? 'pack' : ['paths', 'shard'].find(optional));
  if (clash) throw new UsageError(`the inputs reports and ${clash} exclude each other`);
  // action.yml has no default for it: only an `auto` that the user wrote can mean a folder of that name.
  const base = optional('base');
  const isBaseAutomatic = base === undefined || (base === 'auto' && isBaseWord(cwd, base));
  return {
    ...destination,
    isBaseAutomatic,
    check: {
      cwd,
      pack,
      category,
      relativeTo: workspace,
      paths: lines('paths'),
      profile: optional('profile'),
      config: optional('config'),
      caps: capsFromPairs(lines('caps')),
      base: isBaseAutomatic ? undefined : base,
      baseline: optional('baseline'),
      expectVersion: optional('expect-version'),
      maxPerRule: optional('max-per-rule'),
      shard: optional('shard'),
    },
    reports,
    failOn: optional('fail-on') ? choice('fail-on', FAIL_ON) : undefined,
    ifNoFilesFound: choice('if-no-files-found', IF_NOTHING_FOUND),
    sarifFile: optional('sarif-file'),
    uploadSarif: choice('upload-sarif', ['auto', 'true', 'false']),
  };
}
