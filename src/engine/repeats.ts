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

/** Comes after ignores and the baseline, so that setting one file aside never hides another. */
function mergeSharedCauses(findings: readonly PendingFinding[]): PendingFinding[] {
  const merged = new Set<PendingFinding>();
  for (const group of groupsOf(findings.filter(({ fault }) => fault.sharesCause))) {
    const [first, ...others] = group as [PendingFinding, ...PendingFinding[]];
    if (others.length === 0) continue;
    const sentence = ` There ${countIn(group) === 2 ? 'is' : 'are'} ${formatCount(countIn(group) - 1)} more like it.`;
    first.finding.message += sentence;
    first.finding.parts?.push(sentence);
    delete first.finding.folded;
    for (const other of others) merged.add(other);
  }
  return findings.filter((pending) => !merged.has(pending));
}

/** `findings` are sorted, so the gravest one stands for the others. */
function mergeAcrossRules(findings: readonly PendingFinding[]): PendingFinding[] {
  const merged = new Set<PendingFinding>();
  const withCause = findings.filter(({ fault }) => fault.cause);
  for (const [first, ...others] of groupBy(withCause, ({ fault }) => fault.cause?.clause ?? '').values()) {
    if (!first?.fault.cause || others.length === 0) continue;
    const sentence = ` ${first.fault.cause.clause}, which explains ${plural(countIn(others), 'more finding')}.`;
    first.finding.message += sentence;
    first.finding.parts?.push(sentence);
    first.finding.hint = first.fault.cause.fix;
    if (others.some(({ finding }) => finding.new)) first.finding.new = true;
    for (const other of others) merged.add(other);
  }
  return findings.filter((pending) => !merged.has(pending));
}

/** Makes one finding of each cause, and keeps the first findings of each rule. The last one kept counts the rest. */
export function collapseRepeats(
  all: readonly PendingFinding[],
  maxPerRule: number = DEFAULT_MAX_PER_RULE,
): PendingFinding[] {
  const findings = maxPerRule === Infinity ? all : mergeAcrossRules(mergeSharedCauses(all));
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
