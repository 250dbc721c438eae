import { resolve } from 'node:path';
import { getInput } from '@actions/core';
import { FAIL_ON, type FailOn } from '../faults/taxonomy.js';
import { capsFromPairs } from '../package/caps.js';
import type { CheckOptions } from '../run/check.js';
import { requireFolder } from '../run/discover/find.js';
import { oneOf, UsageError } from '../system/errors.js';

export type CommentMode = 'on-findings' | 'always' | 'never';

export interface Inputs {
  workspace: string;
  cwd: string;
  check: CheckOptions;
  reports: string[];
  failOn: FailOn;
  ifNoFilesFound: 'error' | 'warn' | 'ignore';
  sarifFile?: string;
  uploadSarif: boolean;
  category: string;
  comment: CommentMode;
  token: string;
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

export function readInputs(): Inputs {
  const workspace = resolve(process.env.GITHUB_WORKSPACE || '.');
  const cwd = requireFolder(workspace, optional('working-directory') ?? '.');
  const reports = lines('reports');
  const clash = reports.length > 0 && ['paths', 'shard'].find(optional);
  if (clash) throw new UsageError(`the inputs reports and ${clash} exclude each other`);
  return {
    workspace,
    cwd,
    check: {
      cwd,
      relativeTo: workspace,
      paths: lines('paths'),
      profile: optional('profile'),
      config: optional('config'),
      caps: capsFromPairs(lines('caps')),
      base: optional('base'),
      baseline: optional('baseline'),
      expectVersion: optional('expect-version'),
      maxPerRule: optional('max-per-rule'),
      shard: optional('shard'),
    },
    reports,
    failOn: choice('fail-on', FAIL_ON),
    ifNoFilesFound: choice('if-no-files-found', ['error', 'warn', 'ignore']),
    sarifFile: optional('sarif-file'),
    uploadSarif: choice('upload-sarif', ['true', 'false']) === 'true',
    category: optional('category') ?? 'packgate',
    comment: choice('comment', ['on-findings', 'always', 'never']),
    token: getInput('github-token'),
  };
}
