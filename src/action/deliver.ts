import { appendFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { info } from '@actions/core';
import { type MarkdownOptions, renderMarkdown } from '../report/markdown.js';
import type { Report } from '../report/report.js';
import { causeOf } from '../system/errors.js';
import { git } from '../system/git.js';
import { displayPath } from '../system/paths.js';
import { Api, explainApiFailure } from './api.js';
import { MAX_COMMENT_BYTES, putComment } from './comment.js';
import { type Run, uploadTarget } from './event.js';
import type { Inputs } from './inputs.js';
import { changedPolicyFiles } from './policy-files.js';
import { uploadSarif } from './upload.js';

/** GitHub drops a summary of more than 1 MiB. */
const MAX_SUMMARY_BYTES = 1_000_000;

/** Tells GitHub about a report. Nothing here can change the verdict: whatever fails becomes a warning. */
export class Delivery {
  private readonly top: string;
  private readonly checkedOut: string | undefined;

  constructor(
    private readonly report: Report,
    private readonly inputs: Inputs,
    private readonly run: Run,
  ) {
    const [up, commit] = git(inputs.cwd, 'rev-parse', '--show-cdup', 'HEAD')?.split('\n') ?? [];
    this.top = up === undefined ? inputs.workspace : resolve(inputs.cwd, up);
    this.checkedOut = commit;
  }

  private get look(): MarkdownOptions {
    const { url, sha } = this.run;
    const linkToSource: MarkdownOptions['linkToSource'] = ({ path, line }) => {
      const inRepository = displayPath(this.top, resolve(this.inputs.workspace, path));
      return `${url}/blob/${this.checkedOut ?? sha}/${inRepository.split('/').map(encodeURIComponent).join('/')}${line ? `#L${line}` : ''}`;
    };
    return sha ? { linkToSource } : {};
  }

  summary(): string | undefined {
    try {
      if (!process.env.GITHUB_STEP_SUMMARY) throw new Error('GITHUB_STEP_SUMMARY is not set');
      appendFileSync(
        process.env.GITHUB_STEP_SUMMARY,
        renderMarkdown(this.report, { ...this.look, maxBytes: MAX_SUMMARY_BYTES }),
      );
      return undefined;
    } catch (problem) {
      return `The job summary was not written: ${causeOf(problem)}.`;
    }
  }

  async upload(sarif: string): Promise<string | undefined> {
    if (!this.inputs.uploadSarif) return undefined;
    const target = uploadTarget(this.run, this.checkedOut);
    if ('skipped' in target) {
      info(`No upload to code scanning: ${target.skipped}.`);
      return undefined;
    }
    try {
      const warning = await uploadSarif(new Api(this.inputs.token, this.run), {
        ...target,
        sarif,
        checkoutUri: pathToFileURL(this.top).href,
      });
      if (!warning) info('Code scanning has processed the SARIF report.');
      return warning;
    } catch (problem) {
      return `The SARIF report was not uploaded to code scanning: ${explainApiFailure(problem, 'security-events: write', this.run)}`;
    }
  }

  async comment(): Promise<string | undefined> {
    const { report, inputs, run } = this;
    if (inputs.comment === 'never' || !run.pullRequest) return undefined;
    const issueNumber = run.pullRequest.number;
    let warning: string | undefined;
    try {
      const changed = await changedPolicyFiles(new Api(inputs.token, run), issueNumber, inputs, this.top).catch(
        (problem: unknown) => {
          warning = `Could not tell whether this pull request changes packgate's policy: ${explainApiFailure(problem, 'pull-requests: write', run)}`;
          return [];
        },
      );
      const detailsUrl = run.runId && `${run.url}/actions/runs/${run.runId}`;
      const markdown = renderMarkdown(report, {
        ...this.look,
        changedPolicyFiles: changed,
        detailsUrl,
        digests: false,
        maxBytes: MAX_COMMENT_BYTES,
      });
      // A loosened policy leaves no finding behind, which is just when a reviewer needs to hear of it.
      const mayCreate = inputs.comment === 'always' || report.verdict !== 'pass' || changed.length > 0;
      await putComment(new Api(inputs.token, run), { issueNumber, category: inputs.category, markdown, mayCreate });
      return warning;
    } catch (problem) {
      return `The pull request comment was not written: ${explainApiFailure(problem, 'pull-requests: write', run)}`;
    }
  }
}
