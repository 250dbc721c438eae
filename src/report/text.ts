import type { Severity, Verdict } from '../faults/taxonomy.js';
import { formatDelta, formatSize, plural } from '../text/units.js';
import { type ArtifactReport, type Changes, type Finding, largestCauses, type Report } from './report.js';
import { joinLines, type Paint, painter, type Style, type TerminalOptions, wrap } from './terminal.js';
import { changeTally, closingCount, entryPlace, moreNote, runsOf, withLine } from './wording.js';

const SEVERITY_STYLE: Record<Severity, Style> = { error: 'red', warning: 'yellow', note: 'blue' };
const VERDICT_LOOK: Record<Verdict, [mark: string, word: string, Style]> = {
  pass: ['✔', 'Passed', 'green'],
  warn: ['▲', 'Passed with warnings', 'yellow'],
  fail: ['✖', 'Failed', 'red'],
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

export function findingLines(findings: readonly Finding[], options: TerminalOptions): string[] {
  const paint = painter(options);
  const width = options.width && Math.min(options.width, MAX_WIDTH) - INDENT.length - 2;
  const prose = (text: string, indent: string, ...styles: Style[]): string[] =>
    wrap(text, width).map((line) => indent + paint(line, ...styles));
  return runsOf(findings).flatMap((run) => {
    const [{ severity, rule, hint, class: errorClass }] = run;
    const details = run.flatMap((finding) => {
      const place = placeLine(finding, paint);
      const more = moreNote(finding);
      return [
        ...(place ? [place] : []),
        ...prose(finding.message, place ? `${INDENT}  ` : INDENT),
        ...(more ? prose(`… ${more}`, INDENT, 'dim') : []),
      ];
    });
    return [
      `  ${paint(severity, 'bold', SEVERITY_STYLE[severity])} ${paint(errorClass, 'bold')} ${paint(`[${rule}]`, 'dim')}`,
      ...details,
      ...prose(`fix: ${hint}`, INDENT, 'dim'),
    ];
  });
}

function changeLines(changes: Changes, paint: Paint): string[] {
  if (!changes.base) return [`  ${paint('new: the base has no such artifact', 'dim')}`];
  const causes = largestCauses(changes, SHOWN_CAUSES).map(
    ({ path, delta }) => INDENT + paint(`${formatDelta(delta).padStart(10)}  ${path}`, 'dim'),
  );
  return [
    `  ${paint(`${changes.size_delta === 0 ? 'same size' : formatDelta(changes.size_delta)} against ${changes.base}: ${changeTally(changes)}`)}`,
    ...causes,
  ];
}

function artifactLines(artifact: ArtifactReport, options: TerminalOptions): string[] {
  const paint = painter(options);
  const [mark, , style] = VERDICT_LOOK[artifact.verdict];
  const facts = [
    artifact.profile,
    formatSize(artifact.size),
    artifact.entries > 0 && plural(artifact.entries, 'entry', 'entries'),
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

export function renderText(report: Report, options: TerminalOptions = {}): string {
  const paint = painter(options);
  const blocks = report.artifacts.map((artifact) => artifactLines(artifact, options));
  for (const path of report.removed_artifacts ?? []) blocks.push([paint(`− ${path}  is in the base only`, 'dim')]);
  if (report.findings.length > 0)
    blocks.push([paint('Configuration', 'bold'), ...findingLines(report.findings, options)]);
  // Clean artifacts form a list; one with findings stands apart.
  const lines = blocks.flatMap((block, index) =>
    index > 0 && (block.length > 1 || (blocks[index - 1]?.length ?? 0) > 1) ? ['', ...block] : block,
  );
  const [, word, style] = VERDICT_LOOK[report.verdict];
  return joinLines([
    ...lines,
    ...(lines.length > 0 ? [''] : []),
    ...(report.config === undefined ? [] : [paint(`Config: ${report.config}`, 'dim')]),
    `${paint(word, 'bold', style)}: ${closingCount(report)}`,
  ]);
}
