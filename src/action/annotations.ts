import * as core from '@actions/core';
import type { ErrorClass, Severity } from '../faults/taxonomy.js';
import { countOf, findingsOf, locationOf, type PlacedFinding, type Report } from '../report/report.js';
import { oneLine } from '../report/wording.js';
import { visible } from '../text/escape.js';
import { plural } from '../text/units.js';
import { shorten } from '../util/strings.js';

/** GitHub shows this many annotations of each level for a step. */
const SLOTS = 10;
const MAX_MESSAGE = 3000;
const EMIT: Record<Severity, typeof core.error> = { error: core.error, warning: core.warning, note: core.notice };
const WORST_CLASS_FIRST: ErrorClass[] = [
  'path_traversal',
  'invalid_archive',
  'integrity_error',
  'unwanted_content',
  'size_limit_exceeded',
  'unsupported_version',
  'schema_error',
  'not_reproducible',
];

/** New before old; within that, one finding of each rule before any repeat, and the graver class first. */
function byUrgency(findings: readonly PlacedFinding[]): PlacedFinding[] {
  const seen = new Map<string, number>();
  const ranked = findings.map((placed) => {
    const repeat = seen.get(placed.finding.rule) ?? 0;
    seen.set(placed.finding.rule, repeat + 1);
    return {
      placed,
      repeat,
      age: Number(placed.finding.new === false),
      gravity: WORST_CLASS_FIRST.indexOf(placed.finding.class),
    };
  });
  return ranked
    .sort((a, b) => a.age - b.age || a.repeat - b.repeat || a.gravity - b.gravity)
    .map(({ placed }) => placed);
}

function emit(placed: PlacedFinding, report: Report): void {
  const { finding, artifact } = placed;
  const { path, line } = locationOf(placed, report);
  const message = `${shorten(visible(oneLine(placed)), MAX_MESSAGE)}\nFix: ${shorten(visible(finding.hint), 1000)}`;
  EMIT[finding.severity](message, {
    title: `${finding.class} (${finding.rule})`,
    file: finding.source || artifact ? visible(path) : undefined,
    startLine: line,
  });
}

/** `warnings` are the step's own, such as a failed upload; they take their slots first. */
export function annotate(report: Report, warnings: readonly string[]): void {
  for (const warning of warnings) core.warning(visible(warning), { title: 'packgate' });
  for (const severity of ['error', 'warning', 'note'] as const) {
    const findings = byUrgency(findingsOf(report).filter(({ finding }) => finding.severity === severity));
    const slots = Math.max(1, SLOTS - (severity === 'warning' ? warnings.length : 0));
    const shown = findings.length > slots ? slots - 1 : slots;
    for (const placed of findings.slice(0, shown)) emit(placed, report);
    const rest = countOf(
      findings.slice(shown).map(({ finding }) => finding),
      severity,
    );
    if (rest > 0)
      EMIT[severity](`${plural(rest, `more ${severity}`)} did not fit here; the job summary and the log have them.`, {
        title: 'packgate',
      });
  }
}
