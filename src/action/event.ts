import { readFileSync } from 'node:fs';
import { fieldsOf, textOf, valueAt } from '../util/fields.js';

export interface PullRequest {
  number: number;
  headSha: string;
  isFork: boolean;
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
  pullRequest?: PullRequest;
}

function readPayload(path: string | undefined): unknown {
  try {
    return path ? JSON.parse(readFileSync(path, 'utf8')) : {};
  } catch {
    // Without an event there is no pull request; the check itself needs none.
    return {};
  }
}

export function readRun(env: NodeJS.ProcessEnv): Run {
  const repository = env.GITHUB_REPOSITORY ?? '';
  const [owner = '', repo = ''] = repository.split('/');
  const pull = fieldsOf(fieldsOf(readPayload(env.GITHUB_EVENT_PATH)).pull_request);
  const headRepository = valueAt(pull, ['head', 'repo']);
  const headName = textOf(fieldsOf(headRepository).full_name);
  // The head repository is null once the fork has been deleted.
  const isFork = headName
    ? headName.toLowerCase() !== repository.toLowerCase()
    : headRepository === null || fieldsOf(headRepository).fork === true;
  return {
    eventName: env.GITHUB_EVENT_NAME ?? '',
    ref: env.GITHUB_REF ?? '',
    sha: env.GITHUB_SHA ?? '',
    owner,
    repo,
    url: `${env.GITHUB_SERVER_URL ?? 'https://github.com'}/${repository}`,
    runId: env.GITHUB_RUN_ID,
    isDependabot: env.GITHUB_ACTOR === 'dependabot[bot]',
    pullRequest:
      typeof pull.number === 'number'
        ? { number: pull.number, headSha: textOf(valueAt(pull, ['head', 'sha'])), isFork }
        : undefined,
  };
}

export type UploadTarget = { ref: string; sha: string } | { skipped: string };

/** The ref and commit that an analysis of the checked-out commit belongs to. */
export function uploadTarget({ eventName, ref, sha, pullRequest }: Run, checkedOut: string | undefined): UploadTarget {
  if (ref.startsWith('refs/heads/gh-readonly-queue/'))
    return { skipped: "a merge queue's branch is deleted before its alerts can show" };
  const head =
    pullRequest && checkedOut === pullRequest.headSha
      ? { ref: `refs/pull/${pullRequest.number}/head`, sha: checkedOut }
      : undefined;
  if (eventName === 'pull_request_target')
    return (
      head ?? {
        skipped:
          "under pull_request_target the results would be filed under the default branch, as the pull request's head is not checked out",
      }
    );
  return head && ref.startsWith('refs/pull/') ? head : { ref, sha };
}
