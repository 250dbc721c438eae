import type { FailOn, Verdict } from '../faults/taxonomy.js';
import { formatCount, plural } from '../text/units.js';
import { sumOf } from '../util/collections.js';
import { shorten } from '../util/strings.js';
import { changeBlocks } from './markdown-changes.js';
import { contentBlocks, largestOfAll } from './markdown-contents.js';
import type { FindingLinks } from './markdown-findings.js';
import { findingBlocks } from './markdown-findings.js';
import { commitNote, headline, policyNotice } from './markdown-heading.js';
import { artifactTitle, digestBlock, overviewTable, totalLine } from './markdown-overview.js';
import { code, collapsible } from './markup.js';
import { hasMoved } from './notable.js';
import { type ArtifactReport, countOf, type Finding, occurrencesOf, type Report } from './report.js';
import { closingCount, describeBaseCommit, outcomeOf } from './wording.js';

export interface MarkdownOptions extends FindingLinks {
  /** What fails the run, for the headline. Defaults to the config's, or else to errors. */
  failOn?: FailOn;
  /** Named in the headline. Defaults to the report's. */
  category?: string;
  /** The commit that was checked. */
  commit?: string;
  /** The report shrinks until it has at most this many bytes. */
  maxBytes?: number;
  /** List each artifact's SHA-256, folded. Defaults to true. */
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
/** Up to this many artifacts, each is shown. */
const FEW = 5;
/** Of many artifacts without findings, this many have their changes shown. */
const MAX_MOVERS = 10;

function findingsBlock(findings: readonly Finding[], room: Room, options: MarkdownOptions): string[] {
  const shown = findings.slice(0, room.findings);
  const notes = shown.filter(({ severity }) => severity === 'note');
  const rest = sumOf(findings.slice(shown.length), occurrencesOf);
  return [
    ...findingBlocks(shown.slice(0, shown.length - notes.length), options),
    ...(notes.length > 0 ? collapsible(plural(countOf(notes, 'note'), 'note'), findingBlocks(notes, options)) : []),
    ...(rest > 0 ? [`…and ${plural(rest, 'more finding')}.`, ''] : []),
  ];
}

function section(title: string | undefined, body: readonly string[]): string[] {
  return body.length === 0 || title === undefined ? [...body] : [`### ${title}`, '', ...body];
}

function artifactBlocks(
  artifact: ArtifactReport,
  room: Room,
  showsContents: boolean,
  options: MarkdownOptions,
): string[] {
  const isCompared = artifact.changes?.base !== undefined;
  return [
    ...findingsBlock(artifact.findings, room, options),
    ...changeBlocks(artifact, room.files),
    ...(showsContents && !isCompared && room.files > 0 ? contentBlocks(artifact) : []),
  ];
}

/** The worst verdict first. Among many, then what moved most, or else what is largest. */
function inOrderOfInterest(artifacts: readonly ArtifactReport[]): ArtifactReport[] {
  const weightOf = ({ changes, size }: ArtifactReport): number =>
    artifacts.length <= FEW ? 0 : Math.abs(changes?.unpacked_delta ?? size);
  const rankOf = (artifact: ArtifactReport): number =>
    2 * WORST_FIRST.indexOf(artifact.verdict) + (artifact.findings.length > 0 ? 0 : 1);
  return artifacts.toSorted((a, b) => rankOf(a) - rankOf(b) || weightOf(b) - weightOf(a));
}

function openingLines(report: Report, options: MarkdownOptions): string[] {
  const newCount = sumOf(
    report.artifacts.flatMap(({ findings }) => findings.filter((finding) => finding.new)),
    occurrencesOf,
  );
  const count = closingCount(report).replace(/^no/, 'No');
  const news = newCount > 0 ? ` **${formatCount(newCount)} ${newCount === 1 ? 'is' : 'are'} new.**` : '';
  const base = report.base ? ` Compared with ${describeBaseCommit(report.base, code)}.` : '';
  const { look, words } = outcomeOf(report, options.failOn);
  return [
    headline(look, words, options.category ?? report.category),
    '',
    `${count}.${news}${commitNote(options.commit)}${base}`,
    '',
    ...policyNotice(options.changedPolicyFiles ?? []),
  ];
}

function removedLine({ removed_artifacts: removed = [] }: Report, room: Room): string[] {
  const shown = removed.slice(0, Math.max(1, room.files)).map((path) => code(shorten(path, 240)));
  return removed.length > 0
    ? [`**No longer built:** ${shown.join(', ')}${removed.length > shown.length ? ', …' : ''}`, '']
    : [];
}

function foldedRest(rest: readonly ArtifactReport[], isAll: boolean, room: Room): string[] {
  const clause = rest.every(({ changes }) => changes?.base !== undefined) ? 'little or no change' : 'no findings';
  const summary = `${plural(rest.length, isAll ? 'package' : 'more package')} with ${clause}`;
  return rest.length === 0 ? [] : collapsible(summary, overviewTable(rest, room.artifacts).slice(0, -1));
}

function layout(report: Report, room: Room, sections: number, options: MarkdownOptions): string {
  const { detailsUrl, digests = true } = options;
  const artifacts = inOrderOfInterest(report.artifacts);
  const isMany = artifacts.length > FEW;
  const standsOut = (artifact: ArtifactReport): boolean =>
    !isMany || artifact.findings.length > 0 || hasMoved(artifact);
  const listed = artifacts.filter(standsOut);
  const withFindings = listed.filter(({ findings }) => findings.length > 0).length;
  const detailed = listed.slice(0, Math.min(sections, withFindings + MAX_MOVERS));
  const hidden = withFindings - detailed.length;
  const footer = [
    ...(report.config === undefined ? [] : [`Config: ${code(shorten(report.config, 240))}`]),
    ...(detailsUrl ? [`[Full report](${detailsUrl})`] : []),
  ];
  const lines = [
    ...openingLines(report, options),
    ...(isMany ? [totalLine(artifacts), ''] : []),
    ...overviewTable(listed, room.artifacts),
    ...foldedRest(
      artifacts.filter((artifact) => !standsOut(artifact)),
      listed.length === 0,
      room,
    ),
    ...removedLine(report, room),
    ...detailed.flatMap((artifact) =>
      section(
        artifacts.length > 1 ? artifactTitle(artifact) : undefined,
        artifactBlocks(artifact, room, !isMany, options),
      ),
    ),
    ...(hidden > 0
      ? [
          `The findings of ${plural(hidden, 'more artifact')} do not fit here; the log and the JSON report have them all.`,
          '',
        ]
      : []),
    ...section('This run', findingsBlock(report.findings, room, options)),
    ...(isMany && room.files > 0 && !artifacts.some(({ changes }) => changes) ? largestOfAll(artifacts) : []),
    ...(digests ? digestBlock(artifacts.slice(0, room.artifacts)) : []),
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
