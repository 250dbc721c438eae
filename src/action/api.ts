import { setTimeout as sleep } from 'node:timers/promises';
import { getOctokit } from '@actions/github';
import { causeOf } from '../system/errors.js';
import { fieldsOf, valueAt } from '../util/fields.js';
import { shorten } from '../util/strings.js';
import type { Run } from './event.js';

export type Octokit = ReturnType<typeof getOctokit>;

const DEFAULT_BUDGET_SECONDS = 45;
const MAX_ATTEMPTS = 4;
const RATE_LIMIT_PAUSE_MS = 60_000;

function statusOf(problem: unknown): number | undefined {
  const status = valueAt(problem, ['response', 'status']);
  return typeof status === 'number' ? status : undefined;
}

/** How long GitHub asks to wait, if the reply is a rate limit. */
function rateLimitWait(problem: unknown): number | undefined {
  const status = statusOf(problem);
  const headers = fieldsOf(valueAt(problem, ['response', 'headers']));
  if (status !== 403 && status !== 429) return undefined;
  if (Number(headers['retry-after']) >= 0) return 1000 * Number(headers['retry-after']);
  if (headers['x-ratelimit-remaining'] === '0')
    return Math.max(0, 1000 * Number(headers['x-ratelimit-reset'] ?? Infinity) - Date.now());
  return status === 429 || /rate limit/i.test(causeOf(problem)) ? RATE_LIMIT_PAUSE_MS : undefined;
}

/** One delivery's access to the API: bounded in tries and in time, so that an outage cannot hold up the job. */
export class Api {
  readonly client: Octokit;
  readonly repository: { owner: string; repo: string };
  private readonly budgetMs = 1000 * (Number(process.env.PACKGATE_API_SECONDS) || DEFAULT_BUDGET_SECONDS);
  private readonly deadline = Date.now() + this.budgetMs;

  constructor(
    token: string,
    readonly run: Run,
  ) {
    if (!token) throw new Error('the github-token input is empty');
    const quiet = (): void => undefined;
    this.client = getOctokit(token, { log: { debug: quiet, info: quiet, warn: quiet, error: quiet } });
    this.repository = { owner: run.owner, repo: run.repo };
    this.client.hook.before('request', (options) => {
      options.request.signal = AbortSignal.timeout(
        Math.ceil(Math.max(1, Math.min(this.budgetMs / 3, this.deadline - Date.now()))),
      );
    });
  }

  /** Waits longer with each step. False when the wait would pass the deadline. */
  async pause(step: number, milliseconds: number = (this.budgetMs / 90) * 2 ** step): Promise<boolean> {
    if (Date.now() + milliseconds >= this.deadline) return false;
    await sleep(milliseconds);
    return true;
  }

  /** Runs `work` again after a rate limit, a server error or no answer. */
  async retrying<Result>(work: () => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await work();
      } catch (problem) {
        const wait = rateLimitWait(problem);
        const mayPass = wait !== undefined || (statusOf(problem) ?? 500) >= 500;
        if (!mayPass || attempt === MAX_ATTEMPTS || !(await this.pause(attempt - 1, wait))) throw problem;
      }
    }
  }
}

/** Why a call failed, in words that say what to change. `permission` is the one that the call needs. */
export function explainApiFailure(
  problem: unknown,
  permission: string,
  { eventName, pullRequest, isDependabot }: Run,
): string {
  const status = statusOf(problem);
  const said = shorten(causeOf(problem).replace(/ - https?:\S+$/, ''), 300);
  if (rateLimitWait(problem) !== undefined) return `GitHub's API rate limit was reached (HTTP ${status}).`;
  if (status === undefined)
    return /abort|timeout/i.test(said)
      ? 'GitHub did not answer in time.'
      : `${fieldsOf(problem).request ? `GitHub could not be reached: ${said}` : said}.`;
  if (status >= 500) return `GitHub is unavailable (HTTP ${status}).`;
  if (/(Code|Advanced) Security must be enabled|Code Scanning is not enabled/i.test(said)) {
    return `code scanning is not enabled for this repository (HTTP ${status}). Enable it, or set upload-sarif: false.`;
  }
  if (status === 403 && eventName !== 'pull_request_target' && (pullRequest?.isFork || isDependabot)) {
    return `a pull request from ${isDependabot ? 'Dependabot' : 'a fork'} gets a read-only token, without "${permission}" (HTTP 403).`;
  }
  if (status === 403) return `the token lacks the permission "${permission}"; add it to the job (HTTP 403: ${said}).`;
  return status === 401 ? 'GitHub does not accept the token (HTTP 401).' : `GitHub answered HTTP ${status}: ${said}.`;
}
