import { readFileSync } from 'node:fs';
import type { Fields } from '../util/fields.js';
import { fieldsOf, isObject, textOf, valueAt } from '../util/fields.js';

export interface PullRequest {
  number: number;
  /** Empty where the event does not tell. */
  headSha: string;
  isFork: boolean;
}

/** Under `workflow_run`: the run that has finished. */
export interface Trigger {
  id: string;
  eventName: string;
  headSha: string;
  headBranch: string;
  /** `owner/name` */
  headRepository: string;
}

/** The workflow run, as the runner's variables and event file describe it. */
export interface Run {
  eventName: string;
  ref: string;
  sha: string;
  owner: string;
  repo: string;
  /** The repository's web address. */
  url: string;
  runId?: string;
  isDependabot: boolean;
  /** A runner that has no code scanning behind it. */
  otherHost?: 'Forgejo' | 'Gitea' | 'act';
  pullRequest?: PullRequest;
  trigger?: Trigger;
  /** What a pull request or a merge queue is to be merged into, as the event has it. */
  base?: { branch: string; commit: string };
}

function readPayload(path: string | undefined): Fields {
  try {
    return path ? fieldsOf(JSON.parse(readFileSync(path, 'utf8'))) : {};
  } catch {
    // Without an event there is no pull request; the check itself needs none.
    return {};
  }
}

function pullRequestOf(payload: Fields, repository: string): PullRequest | undefined {
  const issue = fieldsOf(payload.issue);
  if (issue.pull_request && typeof issue.number === 'number')
    return { number: issue.number, headSha: '', isFork: false };

  const pull = fieldsOf(payload.pull_request);
  if (typeof pull.number !== 'number') return undefined;
  const headRepository = valueAt(pull, ['head', 'repo']);
  const headName = textOf(fieldsOf(headRepository).full_name);
  // The head repository is null once the fork has been deleted.
  const isFork = headName
    ? headName.toLowerCase() !== repository.toLowerCase()
    : headRepository === null || fieldsOf(headRepository).fork === true;
  return { number: pull.number, headSha: textOf(valueAt(pull, ['head', 'sha'])), isFork };
}

function triggerOf(payload: Fields): Trigger | undefined {
  if (!isObject(payload.workflow_run)) return undefined;
  const { id, event, head_sha, head_branch, head_repository } = payload.workflow_run;
  return {
    id: String(id),
    eventName: textOf(event),
    headSha: textOf(head_sha),
    headBranch: textOf(head_branch),
    headRepository: textOf(fieldsOf(head_repository).full_name),
  };
}

function baseOf({ pull_request: pull, merge_group: group }: Fields): Run['base'] {
  const { ref = fieldsOf(group).base_ref, sha = fieldsOf(group).base_sha } = fieldsOf(fieldsOf(pull).base);
  const [branch, commit] = [textOf(ref).replace(/^refs\/heads\//, ''), textOf(sha)];
  return branch !== '' && /^[\da-f]{7,64}$/.test(commit) ? { branch, commit } : undefined;
}

/** Gitea's and Forgejo's runners are built on act, and set its variable too. */
function otherHostOf(env: NodeJS.ProcessEnv): Run['otherHost'] {
  if (env.FORGEJO_ACTIONS) return 'Forgejo';
  if (env.GITEA_ACTIONS) return 'Gitea';
  return env.ACT ? 'act' : undefined;
}

export function readRun(env: NodeJS.ProcessEnv): Run {
  const repository = env.GITHUB_REPOSITORY ?? '';
  const [owner = '', repo = ''] = repository.split('/');
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  return {
    eventName: env.GITHUB_EVENT_NAME ?? '',
    ref: env.GITHUB_REF ?? '',
    sha: env.GITHUB_SHA ?? '',
    owner,
    repo,
    url: `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${repository}`,
    runId: env.GITHUB_RUN_ID,
    isDependabot: env.GITHUB_ACTOR === 'dependabot[bot]',
    otherHost: otherHostOf(env),
    pullRequest: pullRequestOf(payload, repository),
    trigger: triggerOf(payload),
    base: baseOf(payload),
  };
}
