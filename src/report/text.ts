import type { FailOn, Severity, Verdict } from '../faults/taxonomy.js';
import { formatDelta, formatSize, plural } from '../text/units.js';
import type { Changes } from './changes.js';
import { largestCauses } from './changes.js';
import { declarationColumns } from './declaration-lines.js';
import type { LinkOptions } from './links.js';
import { ruleUrl } from './links.js';
import { type ArtifactReport, type Finding, findingsOf, gateOf, isFailure, type Report } from './report.js';
import { joinLines, type Paint, painter, type Style, type TerminalOptions, wrap } from './terminal.js';
import {
  changeTally,
  closingCount,
  codeFrame,
  describeBaseCommit,
  entryPlace,
  moreNote,
  outcomeOf,
  runsOf,
  withLine,
} from './wording.js';

const SEVERITY_STYLE: Record<Severity, Style> = { error: 'red', warning: 'yellow', note: 'blue' };
export interface TextReportOptions extends TerminalOptions, LinkOptions {
  /** What fails the run, for the last line. Defaults to the config's, or else to errors. */
  failOn?: FailOn;
  /** Show only the findings that fail the run, and nothing when there are none. */
  quiet?: boolean;
}

const VERDICT_LOOK: Record<Verdict, [mark: string, Style]> = {
  pass: ['✔', 'green'],
  warn: ['▲', 'yellow'],
  fail: ['✖', 'red'],
};
const INDENT = '    ';
const MAX_WIDTH = 120;
const SHOWN_CAUSES = 5;

function placeLine(finding: Finding, paint: Paint): string | undefined {
  const entry = entryPlace(finding);
  const source = finding.source && withLine(finding.source.path, finding.source.line);
  const parts = [
    entry && paint(entry, 'cyan'),
    source && (entry ? paint(`(from ${source})`, 'dim') : paint(source, 'cyan')),
    finding.new && paint('new', 'bold'),
  ].filter(Boolean);
  return parts.length > 0 ? INDENT + parts.join(' ') : undefined;
}

export function findingLines(findings: readonly Finding[], options: TextReportOptions): string[] {
  const paint = painter(options);
  const width = options.width && Math.min(options.width, MAX_WIDTH) - INDENT.length - 2;
  const aside = (text: string): string[] => wrap(text, width).map((line) => INDENT + paint(line, 'dim'));

  const linesOf = (finding: Finding): string[] => {
    const { severity, message, rule } = finding;
    const [first = '', ...rest] = wrap(message, width && width - severity.length);
    const place = placeLine(finding, paint);
    const more = moreNote(finding);
    return [
      `  ${paint(severity, 'bold', SEVERITY_STYLE[severity])} ${paint(first, 'bold')}`,
      ...rest.map((line) => INDENT + paint(line, 'bold')),
      `${INDENT}${paint(`[${rule}]`)} ${paint(finding.class, 'dim')}`,
      ...(place ? [place] : []),
      ...codeFrame(finding).map((line) => `${INDENT}  ${paint(line)}`),
      ...(more ? aside(`… ${more}`) : []),
    ];
  };
  return runsOf(findings).flatMap((run) => [
    ...run.flatMap(linesOf),
    ...aside(`fix: ${run[0].hint}`),
    ...aside(ruleUrl(run[0].rule, options)),
  ]);
}

function changeLines(changes: Changes, paint: Paint): string[] {
  if (!changes.base)
    return [
      `  ${paint(changes.incomplete ? `not compared: ${changes.incomplete}` : 'new: the base has no such artifact', 'dim')}`,
    ];
  const declarations = declarationColumns(changes.declarations ?? [], SHOWN_CAUSES).map((line) => INDENT + paint(line));
  const causes = largestCauses(changes, SHOWN_CAUSES).map(
    ({ path, delta }) => INDENT + paint(`${formatDelta(delta).padStart(10)}  ${path}`, 'dim'),
  );
  return [
    `  ${paint(`${changes.size_delta === 0 ? 'same size' : formatDelta(changes.size_delta)} against ${changes.base}: ${changeTally(changes)}`)}`,
    ...declarations,
    ...causes,
  ];
}

function artifactLines(artifact: ArtifactReport, options: TextReportOptions): string[] {
  const paint = painter(options);
  const [mark, style] = VERDICT_LOOK[artifact.verdict];
  const facts = [
    artifact.category,
    artifact.profile,
    formatSize(artifact.size),
    artifact.entries > 0 && plural(artifact.entries, 'entry', 'entries'),
    artifact.identity?.runtime && `needs ${artifact.identity.runtime}`,
  ]
    .filter(Boolean)
    .join(' · ');
  const heading = `${paint(mark, style)} ${paint(artifact.path, 'bold')}  ${paint(facts, 'dim')}`;
  return [
    heading,
    ...(artifact.changes ? changeLines(artifact.changes, paint) : []),
    ...findingLines(artifact.findings, options),
  ];
}

/** The report without what does not fail the run. Its counts stay those of the whole. */
function onlyFailures(report: Report, failOn: FailOn): Report {
  const failing = (findings: Finding[]): Finding[] => findings.filter((finding) => isFailure(finding, failOn));
  const artifacts = report.artifacts.map((artifact) => ({
    ...artifact,
    changes: undefined,
    findings: failing(artifact.findings),
  }));
  return {
    ...report,
    artifacts: artifacts.filter(({ findings }) => findings.length > 0),
    findings: failing(report.findings),
    removed_artifacts: undefined,
  };
}

export function renderText(whole: Report, options: TextReportOptions = {}): string {
  const report = options.quiet ? onlyFailures(whole, gateOf(whole, options.failOn)) : whole;
  if (options.quiet && findingsOf(report).length === 0) return '';

  const paint = painter(options);
  const blocks = report.artifacts.map((artifact) => artifactLines(artifact, options));
  for (const path of report.removed_artifacts ?? []) blocks.push([paint(`− ${path}  is in the base only`, 'dim')]);
  if (report.findings.length > 0) blocks.push([paint('This run', 'bold'), ...findingLines(report.findings, options)]);
  // Clean artifacts form a list; one with findings stands apart.
  const lines = blocks.flatMap((block, index) =>
    index > 0 && (block.length > 1 || (blocks[index - 1]?.length ?? 0) > 1) ? ['', ...block] : block,
  );
  const { look, words } = outcomeOf(whole, options.failOn);
  const word = words.charAt(0).toUpperCase() + words.slice(1);
  const [, style] = VERDICT_LOOK[look];
  return joinLines([
    ...lines,
    ...(lines.length > 0 ? [''] : []),
    ...(report.base ? [paint(`Base: ${describeBaseCommit(report.base, String)}`, 'dim')] : []),
    ...(report.config === undefined ? [] : [paint(`Config: ${report.config}`, 'dim')]),
    `${paint(word, 'bold', style)}: ${closingCount(whole)}`,
  ]);
}
