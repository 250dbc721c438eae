import type { Run } from './event.js';

export type UploadTarget = { ref: string; sha: string } | { skipped: string };

/** These run on the default branch, whatever they are about. */
const ON_THE_DEFAULT_BRANCH = ['pull_request_target', 'workflow_run', 'issue_comment'];

/**
 * The ref and commit that the results belong to. Filed under any other, they would close that branch's real alerts.
 * `checkedOut` is undefined without a checkout.
 */
export function uploadTarget({ eventName, ref, sha, pullRequest }: Run, checkedOut: string | undefined): UploadTarget {
  if (ref.startsWith('refs/heads/gh-readonly-queue/'))
    return { skipped: "a merge queue's branch is deleted before its alerts can show" };

  const isIndirect = ON_THE_DEFAULT_BRANCH.includes(eventName);
  const isHead = pullRequest !== undefined && checkedOut === pullRequest.headSha;
  if (isHead && (isIndirect || ref.startsWith('refs/pull/')))
    return { ref: `refs/pull/${pullRequest.number}/head`, sha: pullRequest.headSha };
  if (isIndirect)
    return {
      skipped: `under ${eventName} the results would be filed under the default branch, as no pull request's head is checked out`,
    };
  if (checkedOut !== undefined && checkedOut !== sha)
    return { skipped: `the commit ${checkedOut.slice(0, 7)} is checked out, but the run is for ${sha.slice(0, 7)}` };
  return { ref, sha };
}

/** Why an upload is sure to fail, for `upload-sarif: auto`. */
export function whyUploadCannotWork({ otherHost, pullRequest, eventName }: Run): string | undefined {
  if (otherHost) return `there is none under ${otherHost}`;
  const isReadOnly = pullRequest?.isFork && !ON_THE_DEFAULT_BRANCH.includes(eventName);
  return isReadOnly ? "a fork's pull request gets a read-only token" : undefined;
}
