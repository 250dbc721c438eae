import { allRules } from '../config/catalog.js';
import { renderGitlab } from '../report/gitlab.js';
import type { JunitOptions } from '../report/junit.js';
import type { MarkdownOptions } from '../report/markdown.js';
import type { Report } from '../report/report.js';
import type { SarifOptions } from '../report/sarif.js';
import type { TextReportOptions } from '../report/text.js';
import { renderText } from '../report/text.js';
import { oneOf } from '../system/errors.js';
import { toJson } from '../text/escape.js';

export const REPORT_FORMATS = ['text', 'json', 'sarif', 'markdown', 'gitlab', 'junit'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];
export type RenderOptions = TextReportOptions & MarkdownOptions & SarifOptions & JunitOptions;

/** Turns a report into the text of one format. The writers that most runs do not use are loaded on demand. */
export async function render(report: Report, format: ReportFormat, options: RenderOptions = {}): Promise<string> {
  switch (oneOf('the format', format, REPORT_FORMATS)) {
    case 'text':
      return renderText(report, options);
    case 'json':
      return toJson(report);
    case 'sarif':
      return (await import('../report/sarif.js')).renderSarif(report, await allRules(), options);
    case 'markdown':
      return (await import('../report/markdown.js')).renderMarkdown(report, options);
    case 'gitlab':
      return renderGitlab(report);
    case 'junit':
      return (await import('../report/junit.js')).renderJunit(report, options);
  }
}
