import { occurrencesOf } from '../report/report.js';
import { UsageError } from '../system/errors.js';
import { quote } from '../text/message.js';
import { formatCount, plural } from '../text/units.js';
import { groupBy, sumOf } from '../util/collections.js';
import type { PendingFinding } from './findings.js';

/** How many findings of one rule an artifact's report lists, unless the user asks for another number. */
export const DEFAULT_MAX_PER_RULE = 20;

function groupsOf(findings: readonly PendingFinding[]): Iterable<PendingFinding[]> {
  return groupBy(findings, ({ finding }) => `${finding.severity} ${finding.rule} ${finding.new}`).values();
}

function countIn(group: readonly PendingFinding[]): number {
  return sumOf(group, ({ finding }) => occurrencesOf(finding));
}

/**
 * Lets the first finding of each group stand for the others. `amend` adapts it, and gives a sentence for its message.
 * This comes after ignores and the baseline, so that setting one file aside never hides another.
 */
function mergeGroups(
  findings: readonly PendingFinding[],
  groups: Iterable<PendingFinding[]>,
  amend: (first: PendingFinding, others: PendingFinding[]) => string,
): PendingFinding[] {
  const merged = new Set<PendingFinding>();
  for (const [first, ...others] of groups) {
    if (!first || others.length === 0) continue;
    const sentence = ` ${amend(first, others)}`;
    first.finding.message += sentence;
    first.finding.parts?.push(sentence);
    for (const other of others) merged.add(other);
  }
  return findings.filter((pending) => !merged.has(pending));
}

function mergeWithinRules(findings: readonly PendingFinding[]): PendingFinding[] {
  return mergeGroups(findings, groupsOf(findings.filter(({ fault }) => fault.sharesCause)), (first, others) => {
    const more = countIn([first, ...others]) - 1;
    delete first.finding.folded;
    return `There ${more === 1 ? 'is' : 'are'} ${formatCount(more)} more like it.`;
  });
}

/** `findings` are sorted, so the gravest one stands for the others. */
function mergeAcrossRules(findings: readonly PendingFinding[]): PendingFinding[] {
  const withCause = findings.filter(({ fault }) => fault.cause);
  const groups = groupBy(withCause, ({ fault }) => fault.cause?.clause ?? '').values();
  return mergeGroups(findings, groups, ({ fault: { cause }, finding }, others) => {
    finding.hint = cause?.fix ?? finding.hint;
    if (others.some((other) => other.finding.new)) finding.new = true;
    return `${cause?.clause}, which explains ${plural(countIn(others), 'more finding')}.`;
  });
}

/** Makes one finding of each cause, and keeps the first findings of each rule. The last one kept counts the rest. */
export function collapseRepeats(
  all: readonly PendingFinding[],
  maxPerRule: number = DEFAULT_MAX_PER_RULE,
): PendingFinding[] {
  const findings = maxPerRule === Infinity ? all : mergeAcrossRules(mergeWithinRules(all));
  const listed = new Set<PendingFinding>();
  for (const group of groupsOf(findings)) {
    const shown = group.slice(0, maxPerRule);
    const rest = countIn(group) - shown.length;
    for (const pending of shown) {
      listed.add(pending);
      delete pending.finding.folded;
    }
    const last = shown.at(-1);
    if (last && rest > 0) last.finding.folded = rest;
  }
  return findings.filter((pending) => listed.has(pending));
}

/** Reads the setting: a number, or `all`. */
export function parseMaxPerRule(written: number | string = DEFAULT_MAX_PER_RULE): number {
  if (String(written).toLowerCase() === 'all' || written === Infinity) return Infinity;
  if (/^[1-9]\d*$/.test(String(written))) return Number(written);
  throw new UsageError(`max-per-rule is ${quote(written)}; expected a whole number from 1, or all`);
}
