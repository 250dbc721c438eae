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

export function statusOf(problem: unknown): number | undefined {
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

/** A rate limit, a server error or no answer. GraphQL gives its refusals as a list of errors, without a status. */
export function mayPass(problem: unknown): boolean {
  if (Array.isArray(fieldsOf(problem).errors)) return false;
  return rateLimitWait(problem) !== undefined || (statusOf(problem) ?? 500) >= 500;
}

/** One delivery's access to the API: bounded in tries and in time, so that an outage cannot hold up the job. */
export class Api {
  readonly client: Octokit;
  readonly repository: { owner: string; repo: string };
  private readonly budgetMs = 1000 * (Number(process.env.PACKGATE_API_SECONDS) || DEFAULT_BUDGET_SECONDS);
  /** A rate limit asks for a minute, which is more than the budget for failures. */
  private spareMs = 2 * this.budgetMs;
  private deadline = Date.now() + this.budgetMs;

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
        if (wait !== undefined && wait <= this.spareMs) {
          this.spareMs -= wait;
          this.deadline += wait;
        }
        if (!mayPass(problem) || attempt === MAX_ATTEMPTS || !(await this.pause(attempt - 1, wait))) throw problem;
      }
    }
  }
}

export function isCodeScanningOff(problem: unknown): boolean {
  return /(?:Code|Advanced) Security must be enabled|Code Scanning is not enabled/i.test(causeOf(problem));
}

/** Causes of a 403 that no permission would mend, by GitHub's words for them. */
const REFUSALS: [RegExp, string][] = [
  [/\barchived\b/i, 'the repository is archived'],
  [/\blocked\b/i, 'the conversation is locked'],
  [/allow ?list/i, "the runner's address is not on the organisation's IP allow list"],
];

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
  if (isCodeScanningOff(problem))
    return `code scanning is not enabled for this repository (HTTP ${status}). Enable it, or set upload-sarif: false.`;
  const refusal = status === 403 && REFUSALS.find(([words]) => words.test(said))?.[1];
  if (refusal) return `${refusal} (HTTP 403).`;
  if (status === 403 && eventName === 'pull_request' && pullRequest?.isFork)
    return `a pull request from a fork gets a read-only token, without "${permission}" (HTTP 403).`;
  if (status === 403 && isDependabot)
    return `Dependabot's token is read-only unless the workflow's permissions say otherwise; add "${permission}" (HTTP 403).`;
  if (status === 403) return `the token lacks the permission "${permission}"; add it to the job (HTTP 403: ${said}).`;
  return status === 401 ? 'GitHub does not accept the token (HTTP 401).' : `GitHub answered HTTP ${status}: ${said}.`;
}
