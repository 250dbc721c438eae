import type { FailOn, Verdict } from '../faults/taxonomy.js';
import { formatCount, formatDelta, formatSize, plural } from '../text/units.js';
import { sumOf } from '../util/collections.js';
import { compareBytes, shorten } from '../util/strings.js';
import type { FindingLinks } from './markdown-findings.js';
import { findingBlocks } from './markdown-findings.js';
import { commitNote, headline, policyNotice, VERDICT_MARK } from './markdown-heading.js';
import { code, plain } from './markup.js';
import { type ArtifactReport, type Changes, countOf, type Finding, occurrencesOf, type Report } from './report.js';
import { artifactTally, changeTally, closingCount, outcomeOf } from './wording.js';

export interface MarkdownOptions extends FindingLinks {
  /** What fails the run, for the headline. Defaults to the config's, or else to errors. */
  failOn?: FailOn;
  /** Named in the headline. Defaults to the report's. */
  category?: string;
  /** The commit that was checked. */
  commit?: string;
  /** The report shrinks until it has at most this many bytes. */
  maxBytes?: number;
  /** Show each artifact's SHA-256. Defaults to true. */
  digests?: boolean;
  /** packgate's own files that the change under review touches. */
  changedPolicyFiles?: readonly string[];
  /** Where the full report is. */
  detailsUrl?: string;
}

/** How many rows of each kind a layout may show. */
interface Room {
  artifacts: number;
  findings: number;
  files: number;
}

const WORST_FIRST: Verdict[] = ['fail', 'warn', 'pass'];
const MAX_FILES = 100;

function collapsible(summary: string, body: string[]): string[] {
  return [`<details><summary>${summary}</summary>`, '', ...body, '', '</details>', ''];
}

/** Keeps a number with its unit in a narrow column. */
function unbroken(text: string): string {
  return text.replace(/(?<=\d) /g, '\u00a0');
}

function changeCell({ changes, size }: ArtifactReport): string {
  if (!changes?.base) return 'new';
  const before = size - changes.size_delta;
  const percent = before > 0 ? Math.round((100 * changes.size_delta) / before) : 0;
  if (changes.size_delta === 0) return '±0';
  return percent === 0
    ? formatDelta(changes.size_delta)
    : `${formatDelta(changes.size_delta)} (${percent > 0 ? '+' : ''}${formatCount(percent)}%)`;
}

function artifactName({ path, category }: ArtifactReport): string {
  return code(shorten(path, 240)) + (category ? ` · ${plain(shorten(category, 100))}` : '');
}

function overview(artifacts: readonly ArtifactReport[], room: Room, { digests = true }: MarkdownOptions): string[] {
  if (artifacts.length === 0) return [];
  const hasBase = artifacts.some(({ changes }) => changes);
  const row = (cells: (string | false)[]): string => `| ${cells.filter((cell) => cell !== false).join(' | ')} |`;
  const rows = artifacts.slice(0, room.artifacts).map((artifact) => {
    const digest = digests && artifact.sha256 ? `<br><sub>SHA-256 ${artifact.sha256}</sub>` : '';
    const verdict = `${VERDICT_MARK[artifact.verdict]}&nbsp;${artifact.verdict}`;
    return row([
      verdict,
      artifactName(artifact) + digest,
      plain(artifact.profile),
      unbroken(formatSize(artifact.size)),
      hasBase && unbroken(changeCell(artifact)),
      unbroken(artifactTally(artifact)) || '–',
    ]);
  });
  const rest = artifacts.length - rows.length;
  return [
    row(['Verdict', 'Artifact', 'Profile', 'Size', hasBase && 'Change', 'Findings']),
    row([':--', ':--', ':--', '--:', hasBase && '--:', ':--']),
    ...rows,
    '',
    ...(rest > 0 ? [`…and ${plural(rest, 'more artifact')}.`, ''] : []),
  ];
}

function changeBlock(changes: Changes, room: Room): string[] {
  const files = (['added', 'removed', 'changed'] as const).flatMap((what) =>
    changes[what].map((file) => ({ ...file, what })),
  );
  const heading = `Against <code>${plain(changes.base ?? '')}</code>: ${plain(changeTally(changes))}`;
  if (files.length === 0 || room.files === 0) return [`${heading}.`, ''];
  const largest = files
    .sort((a, b) => Math.abs(b.delta) - Math.abs(a.delta) || compareBytes(a.path, b.path))
    .slice(0, room.files);
  const rows = largest.map(
    ({ what, path, delta }) => `| ${what} | ${code(shorten(path, 240))} | ${delta === 0 ? '±0' : formatDelta(delta)} |`,
  );
  const rest = files.length > rows.length ? ['', `…and ${plural(files.length - rows.length, 'more file')}.`] : [];
  return collapsible(`${heading}; ${formatDelta(changes.unpacked_delta)} unpacked`, [
    '| | File | Unpacked |',
    '| :-- | :-- | --: |',
    ...rows,
    ...rest,
  ]);
}

function section(
  title: string,
  findings: readonly Finding[],
  changes: Changes | undefined,
  room: Room,
  options: MarkdownOptions,
): string[] {
  const hasChanges =
    changes?.base !== undefined &&
    (changes.incomplete !== undefined || changes.added.length + changes.removed.length + changes.changed.length > 0);
  if (findings.length === 0 && !hasChanges) return [];
  const shown = findings.slice(0, room.findings);
  const notes = shown.filter(({ severity }) => severity === 'note');
  const rest = sumOf(findings.slice(shown.length), occurrencesOf);
  return [
    `### ${title}`,
    '',
    ...findingBlocks(shown.slice(0, shown.length - notes.length), options),
    ...(notes.length > 0 ? collapsible(plural(countOf(notes, 'note'), 'note'), findingBlocks(notes, options)) : []),
    ...(rest > 0 ? [`…and ${plural(rest, 'more finding')}.`, ''] : []),
    ...(hasChanges ? changeBlock(changes, room) : []),
  ];
}

function layout(report: Report, room: Room, sections: number, options: MarkdownOptions): string {
  const { changedPolicyFiles = [], detailsUrl } = options;
  const artifacts = WORST_FIRST.flatMap((verdict) =>
    report.artifacts.filter((artifact) => artifact.verdict === verdict),
  );
  const newCount = sumOf(
    artifacts.flatMap(({ findings }) => findings.filter((finding) => finding.new)),
    occurrencesOf,
  );
  const removed = report.removed_artifacts ?? [];
  const count = closingCount(report).replace(/^no/, 'No');
  const hidden = artifacts.slice(sections).filter(({ findings }) => findings.length > 0).length;
  const footer = [
    ...(report.config === undefined ? [] : [`Config: ${code(shorten(report.config, 240))}`]),
    ...(detailsUrl ? [`[Full report](${detailsUrl})`] : []),
  ];
  const { look, words } = outcomeOf(report, options.failOn);
  const lines = [
    headline(look, words, options.category ?? report.category),
    '',
    `${count}.${newCount > 0 ? ` **${formatCount(newCount)} ${newCount === 1 ? 'is' : 'are'} new.**` : ''}${commitNote(options.commit)}`,
    '',
    ...policyNotice(changedPolicyFiles),
    ...overview(artifacts, room, options),
    ...(removed.length > 0
      ? [
          `No longer built: ${removed.slice(0, Math.max(1, room.files)).map(code).join(', ')}${removed.length > Math.max(1, room.files) ? ', …' : ''}`,
          '',
        ]
      : []),
    ...artifacts
      .slice(0, sections)
      .flatMap((artifact) => section(artifactName(artifact), artifact.findings, artifact.changes, room, options)),
    ...(hidden > 0
      ? [
          `The findings of ${plural(hidden, 'more artifact')} do not fit here; the log and the JSON report have them all.`,
          '',
        ]
      : []),
    ...section('This run', report.findings, undefined, room, options),
    ...(footer.length > 0 ? [`<sub>${footer.join(' · ')}</sub>`, ''] : []),
  ];
  return lines.join('\n');
}

export function renderMarkdown(report: Report, options: MarkdownOptions = {}): string {
  const { maxBytes = Infinity } = options;
  const total = report.artifacts.length;
  let text = layout(report, { artifacts: total, findings: Infinity, files: MAX_FILES }, total, options);
  // Each step halves the detail. Rows of the table go last: a row says the most in the fewest bytes.
  for (let detail = 2048; detail >= 1 && Buffer.byteLength(text) > maxBytes; detail /= 2) {
    const room = {
      artifacts: 8 * detail,
      findings: Math.max(Math.min(detail, 5), detail / 8),
      files: Math.floor(Math.min(MAX_FILES, detail / 4)),
    };
    text = layout(report, room, Math.ceil(detail / 2), options);
  }
  return Buffer.byteLength(text) > maxBytes
    ? layout(report, { artifacts: 0, findings: 0, files: 0 }, 0, options)
    : text;
}
