import type { Report } from '../model/report.js';
import type { JunitOptions } from '../report/junit.js';
import type { MarkdownOptions } from '../report/markdown.js';
import type { SarifOptions } from '../report/sarif.js';
import type { TerminalOptions } from '../report/terminal.js';
export declare const REPORT_FORMATS: readonly ["text", "json", "sarif", "markdown", "gitlab", "junit"];
export type ReportFormat = (typeof REPORT_FORMATS)[number];
export type RenderOptions = TerminalOptions & MarkdownOptions & SarifOptions & JunitOptions;
/** Turns a report into the text of one format. */
export declare function render(report: Report, format: ReportFormat, options?: RenderOptions): Promise<string>;
