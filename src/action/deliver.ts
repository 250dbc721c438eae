import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { info } from '@actions/core';
import type { Verdict } from '../faults/taxonomy.js';
import { rulesPageOf } from '../report/links.js';
import type { MarkdownOptions } from '../report/markdown.js';
import { renderMarkdown } from '../report/markdown.js';
import { commitNote, headline } from '../report/markdown-heading.js';
import { fenced } from '../report/markup.js';
import { hasNotableChange } from '../report/notable.js';
import type { Report } from '../report/report.js';
import { fromRepositoryTop } from '../report/report.js';
import { causeOf } from '../system/errors.js';
import { git } from '../system/git.js';
import { visible } from '../text/escape.js';
import { shorten } from '../util/strings.js';
import { Api, explainApiFailure, isCodeScanningOff } from './api.js';
import { MAX_COMMENT_BYTES, putComment } from './comment.js';
import type { Run } from './event.js';
import type { Destination, Inputs } from './inputs.js';
import { changedPolicyFiles } from './policy-files.js';
import { findPullRequest } from './pull-request.js';
import { uploadSarif } from './upload.js';
import { uploadTarget, whyUploadCannotWork } from './upload-target.js';

/** GitHub drops a summary of more than 1 MiB. */
const MAX_SUMMARY_BYTES = 1_000_000;

/** Tells GitHub about a run. Nothing here can change the verdict: whatever fails becomes a warning. */
export class Delivery {
  readonly warnings: string[] = [];
  private readonly checkedOut: string | undefined;

  constructor(
    private readonly destination: Destination,
    private run: Run,
  ) {
    const isCheckout = existsSync(join(destination.top, '.git'));
    this.checkedOut = isCheckout ? git(destination.top, 'rev-parse', 'HEAD')?.trim() : undefined;
    if (isCheckout && this.checkedOut === undefined)
      info(
        'git cannot be run on the checkout, so findings have no source lines, and tracked archives are not set aside.',
      );
  }

  private get api(): Api {
    return new Api(this.destination.token, this.run);
  }

  /** A pull request's own commit, which its page shows, and not the merge that was made for the run. */
  private get commit(): string {
    const { pullRequest, trigger, sha } = this.run;
    if (this.checkedOut !== undefined && this.checkedOut !== sha) return this.checkedOut;
    return trigger?.headSha ?? (this.run.ref.startsWith('refs/pull/') ? pullRequest?.headSha || sha : sha);
  }

  private get detailsUrl(): string | undefined {
    const id = this.run.trigger?.id ?? this.run.runId;
    return id && `${this.run.url}/actions/runs/${id}`;
  }

  private warn(failure: string, problem: unknown, permission: string): void {
    this.warnings.push(`${failure}: ${explainApiFailure(problem, permission, this.run)}`);
  }

  /** For the events that name no pull request, or not its head. */
  async completeRun(): Promise<void> {
    if (!this.run.trigger && this.run.pullRequest?.headSha !== '') return;
    try {
      this.run = { ...this.run, pullRequest: await findPullRequest(this.api) };
      if (!this.run.pullRequest) info('No comment: the commit that was built is the head of no open pull request.');
    } catch (problem) {
      this.warn('The pull request was not found', problem, 'pull-requests: write');
    }
  }

  private async policyChanges(inputs: Inputs): Promise<string[]> {
    if (!this.run.pullRequest) return [];
    try {
      return await changedPolicyFiles(this.api, this.run.pullRequest.number, inputs, inputs.top);
    } catch (problem) {
      const failure = "Could not tell whether this pull request changes packgate's policy";
      // A step that does not comment need not have been given access to pull requests.
      if (inputs.comment === 'never') info(`${failure}.`);
      else this.warn(failure, problem, 'pull-requests: write');
      return [];
    }
  }

  private summarise(markdown: string): void {
    try {
      if (!process.env.GITHUB_STEP_SUMMARY) throw new Error('GITHUB_STEP_SUMMARY is not set');
      appendFileSync(process.env.GITHUB_STEP_SUMMARY, markdown);
    } catch (problem) {
      this.warnings.push(`The job summary was not written: ${causeOf(problem)}.`);
    }
  }

  private async comment(markdown: string, isNews: boolean): Promise<void> {
    const { comment: mode, category } = this.destination;
    if (mode === 'never' || !this.run.pullRequest) return;
    try {
      const comment = {
        issueNumber: this.run.pullRequest.number,
        category,
        markdown,
        mayCreate: isNews || mode === 'always',
      };
      if (!(await putComment(this.api, comment))) info('The comment was left as it is: a newer run has written it.');
    } catch (problem) {
      this.warn('The pull request comment was not written', problem, 'pull-requests: write');
    }
  }

  private async upload(sarif: string, mode: Inputs['uploadSarif']): Promise<void> {
    if (mode === 'false') return;
    const obstacle = mode === 'auto' ? whyUploadCannotWork(this.run) : undefined;
    const target = obstacle ? { skipped: obstacle } : uploadTarget(this.run, this.checkedOut);
    if ('skipped' in target) {
      info(`No upload to code scanning: ${target.skipped}.`);
      return;
    }
    try {
      const warning = await uploadSarif(this.api, {
        ...target,
        sarif,
        checkoutUri: pathToFileURL(this.destination.top).href,
      });
      if (warning) this.warnings.push(warning);
      else info('Code scanning has processed the SARIF report.');
    } catch (problem) {
      if (mode === 'auto' && isCodeScanningOff(problem))
        info('No upload to code scanning: it is not enabled for this repository.');
      else this.warn('The SARIF report was not uploaded to code scanning', problem, 'security-events: write');
    }
  }

  private async tell(report: Report, inputs: Inputs): Promise<void> {
    const changed = await this.policyChanges(inputs);
    if (changed.length > 0)
      this.warnings.push(
        `This pull request changes packgate's own policy: ${changed.slice(0, 20).join(', ')}. The verdict uses the changed version.`,
      );

    const { url, trigger, sha } = this.run;
    const linked = trigger?.headSha ?? this.checkedOut ?? sha;
    const linkToSource: MarkdownOptions['linkToSource'] = ({ path, line }) => {
      // A report from a fork must not link to another repository by way of "..".
      const segments = path.split('/').filter((segment) => segment !== '..');
      return `${url}/blob/${linked}/${segments.map(encodeURIComponent).join('/')}${line ? `#L${line}` : ''}`;
    };
    const options: MarkdownOptions = {
      ...(linked && { linkToSource }),
      failOn: inputs.failOn,
      category: inputs.category,
      commit: this.commit,
      changedPolicyFiles: changed,
      rulesPage: rulesPageOf(process.env),
    };
    this.summarise(renderMarkdown(report, { ...options, maxBytes: MAX_SUMMARY_BYTES }));
    const markdown = renderMarkdown(report, {
      ...options,
      detailsUrl: this.detailsUrl,
      digests: false,
      maxBytes: MAX_COMMENT_BYTES,
    });
    // A loosened policy leaves no finding behind, which is just when a reviewer needs to hear of it.
    await this.comment(markdown, report.verdict !== 'pass' || changed.length > 0 || hasNotableChange(report));
  }

  async deliverReport(report: Report, sarif: string, inputs: Inputs): Promise<void> {
    await Promise.all([this.upload(sarif, inputs.uploadSarif), this.tell(fromRepositoryTop(report), inputs)]);
  }

  /** For a run without a report, so that no earlier verdict is left standing. `lines` say why. */
  async deliverNotice(look: Verdict, words: string, lines: readonly string[]): Promise<void> {
    const shown = lines.slice(0, 50).map((line) => shorten(visible(line), 500));
    const markdown = [
      headline(look, words, this.destination.category),
      '',
      `Nothing was checked.${commitNote(this.commit)}`,
      '',
      fenced(shown.join('\n'), 'text'),
      '',
      ...(this.detailsUrl ? [`<sub>[Log](${this.detailsUrl})</sub>`, ''] : []),
    ].join('\n');
    this.summarise(markdown);
    await this.comment(markdown, false);
  }
}
