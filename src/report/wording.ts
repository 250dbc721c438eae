import type { FailOn, Verdict } from '../faults/taxonomy.js';
import { closesGate } from '../faults/taxonomy.js';
import { visible } from '../text/escape.js';
import { formatCount, formatDelta, plural } from '../text/units.js';
import { shorten } from '../util/strings.js';
import type { BaseCommit, Changes } from './changes.js';
import { type ArtifactReport, countOf, type Finding, gateOf, type PlacedFinding, type Report } from './report.js';

// Phrases that several formats share. They hold untrusted text: each format escapes them in its own way.

const MAX_SHOWN_NAME = 240;

export function withLine(path: string, line: number | undefined): string {
  return `${path === '' ? '""' : shorten(path, MAX_SHOWN_NAME)}${line === undefined ? '' : `:${line}`}`;
}

/** `package/package.json:7` */
export function entryPlace({ entry, line }: Finding): string | undefined {
  return entry === undefined ? undefined : withLine(entry, line);
}

export function moreNote({ folded }: Finding): string | undefined {
  return folded ? `and ${formatCount(folded)} more of this rule` : undefined;
}

/** The whole finding in one sentence, for formats that have no room for a layout. */
export function oneLine({ finding, artifact }: PlacedFinding): string {
  const place = [artifact?.path, entryPlace(finding)].filter((part) => part !== undefined).join(' › ');
  const more = moreNote(finding);
  return `${finding.class}: ${place ? `${place}: ` : ''}${finding.message}${more ? ` (${more})` : ''}`;
}

function tally(errors: number, warnings: number, notes: number): string {
  return [
    errors > 0 && plural(errors, 'error'),
    warnings > 0 && plural(warnings, 'warning'),
    notes > 0 && plural(notes, 'note'),
  ]
    .filter(Boolean)
    .join(', ');
}

export function artifactTally({ findings }: ArtifactReport): string {
  return tally(countOf(findings, 'error'), countOf(findings, 'warning'), countOf(findings, 'note'));
}

/** `2 errors, 1 warning in 3 artifacts (1 ignored)` */
export function closingCount({ counts, artifacts, shard }: Report): string {
  const aside = [
    counts.ignored > 0 && `${formatCount(counts.ignored)} ignored`,
    counts.baselined > 0 && `${formatCount(counts.baselined)} in the baseline`,
    shard && `shard ${shard.index}/${shard.count}`,
  ].filter(Boolean);
  const found = tally(counts.errors, counts.warnings, counts.notes) || 'no findings';
  return `${found} in ${plural(artifacts.length, 'artifact')}${aside.length > 0 ? ` (${aside.join(', ')})` : ''}`;
}

interface FileLists extends Pick<Changes, 'incomplete'> {
  added: readonly unknown[];
  removed: readonly unknown[];
  changed: readonly { path: string; from?: string }[];
}

export function changeTally({ added, removed, changed, incomplete }: FileLists): string {
  const renamed = changed.filter(({ from }) => from !== undefined).length;
  const counts = { added: added.length, removed: removed.length, changed: changed.length - renamed, renamed };
  const parts = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? `${formatCount(count)} ${what}` : []));
  return incomplete ?? (parts.join(', ') || 'no file changed');
}

/** `+1.2 KiB (+5%)`. A change of less than half a percent has none. */
export function growthOf(delta: number, now: number): string {
  const percent = now > delta ? Math.round((100 * delta) / (now - delta)) : 0;
  if (delta === 0) return '±0';
  return percent === 0
    ? formatDelta(delta)
    : `${formatDelta(delta)} (${percent > 0 ? '+' : ''}${formatCount(percent)}%)`;
}

/** `main at 1a2b3c4`, and why it is that commit if another was wanted. */
export function describeBaseCommit({ branch, commit, wanted }: BaseCommit, code: (text: string) => string): string {
  const stale = wanted === undefined ? '' : `, the last that was saved (there is none of ${wanted.slice(0, 7)})`;
  return `${code(shorten(branch, MAX_SHOWN_NAME))} at ${commit.slice(0, 7)}${stale}`;
}

/** Neighbours with the same rule, severity and fix, so that a format can say those once. */
export function runsOf(findings: readonly Finding[]): [Finding, ...Finding[]][] {
  const runs: [Finding, ...Finding[]][] = [];
  for (const finding of findings) {
    const run = runs.at(-1);
    if (run && run[0].rule === finding.rule && run[0].severity === finding.severity && run[0].hint === finding.hint)
      run.push(finding);
    else runs.push([finding]);
  }
  return runs;
}

/** The outcome as the gate sees it, so that the words agree with the exit code. */
export function outcomeOf(report: Report, failOn: FailOn | undefined): { look: Verdict; words: string } {
  const { verdict } = report;
  if (closesGate(verdict, gateOf(report, failOn)))
    return { look: 'fail', words: verdict === 'fail' ? 'failed' : 'failed on warnings' };
  if (verdict === 'fail') return { look: 'warn', words: 'found errors, but fail-on is never' };
  return { look: verdict, words: verdict === 'warn' ? 'passed with warnings' : 'passed' };
}

/** `7 | "main": "a.js"`, and below it a mark at the column. */
export function codeFrame({ snippet, line }: Finding): string[] {
  if (!snippet) return [];
  const gutter = ' '.repeat(String(line).length);
  const before = visible(snippet.text.slice(0, (snippet.column ?? 1) - 1));
  return [`${line} | ${snippet.text}`, ...(before === '' ? [] : [`${gutter} | ${' '.repeat(before.length)}^`])];
}
