import type { Api } from './api.js';
import type { PullRequest } from './event.js';

/**
 * The pull request that a run is about. Under `workflow_run` the event names none for a fork, and a number in a report
 * could be anyone's, so GitHub is asked for the one whose head is the commit that was built.
 */
export async function findPullRequest(api: Api): Promise<PullRequest | undefined> {
  const { pullRequest, trigger } = api.run;
  const { pulls } = api.client.rest;
  if (pullRequest) {
    const { data } = await api.retrying(() => pulls.get({ ...api.repository, pull_number: pullRequest.number }));
    return { ...pullRequest, headSha: data.head.sha };
  }
  if (!trigger?.eventName.startsWith('pull_request')) return undefined;

  const head = `${trigger.headRepository.split('/')[0]}:${trigger.headBranch}`;
  const { data } = await api.retrying(() => pulls.list({ ...api.repository, head, state: 'open', per_page: 100 }));
  const found = data.find(
    (pull) => pull.head.sha === trigger.headSha && pull.head.repo?.full_name === trigger.headRepository,
  );
  const isFork = trigger.headRepository !== `${api.run.owner}/${api.run.repo}`;
  return found && { number: found.number, headSha: trigger.headSha, isFork };
}
