import { sha256Of } from '../documents/canonical.js';
import type { Finding } from '../model/report.js';
import { type Fault, formatPointer } from '../model/rule.js';
import { type ErrorClass, worstFirst } from '../model/taxonomy.js';
import { compareBytes, redact, shorten } from '../model/text.js';
import { versionlessEntry } from '../model/versionless.js';
import { normalise } from '../rules/tree.js';
import { type Adjustments, levelOf, type ProfileLevels } from './levels.js';

/** How many findings of one rule an artifact's report lists. */
const FOLD_AFTER = 20;
const MAX_ENTRY_LENGTH = 5000;
const MAX_MESSAGE_LENGTH = 2000;

/** What faults are about: an artifact, or the run. */
export interface Subject extends ProfileLevels {
  /** The artifact's path, without the version in its name. */
  key: string;
  version?: string;
  errorClasses?: readonly ErrorClass[];
}

/** A finding with the fault behind it, until the report is final. */
export interface Weighed {
  finding: Finding;
  fault: Fault;
}

export function byImportance(a: Finding, b: Finding): number {
  return (
    worstFirst(a, b) ||
    compareBytes(a.rule, b.rule) ||
    compareBytes(a.entry ?? '', b.entry ?? '') ||
    (a.line ?? 0) - (b.line ?? 0) ||
    compareBytes(a.message, b.message)
  );
}

/** Gives each fault its severity and fingerprint, drops those that are off, and sorts the rest. */
export function weigh(faults: readonly Fault[], subject: Subject, policy: Adjustments): Weighed[] {
  const weighed: Weighed[] = [];
  for (const fault of faults) {
    const severity = levelOf(fault, policy, subject);
    if (severity === 'off') continue;
    const { rule, entry, line, pointer, file } = fault;
    const isForeignClass = severity === 'error' && subject.errorClasses?.includes(rule.class) === false;
    const finding: Finding = {
      class: isForeignClass ? 'schema_error' : rule.class,
      rule: rule.id,
      severity,
      message: shorten(redact(fault.message), MAX_MESSAGE_LENGTH),
      hint: redact(fault.hint ?? rule.fix),
      ...(entry !== undefined && { entry: shorten(redact(entry), MAX_ENTRY_LENGTH) }),
      ...(line !== undefined && file === undefined && { line }),
      ...(pointer?.length && { field: shorten(redact(formatPointer(pointer)), 200) }),
      ...(file !== undefined && { source: { path: file, line } }),
      fingerprint: '',
    };
    weighed.push({ finding, fault });
  }
  weighed.sort((a, b) => byImportance(a.finding, b.finding));

  // Neither message nor line goes in: both change while the fault stays the same.
  const occurrences = new Map<string, number>();
  for (const { finding, fault } of weighed) {
    const entry = versionlessEntry(normalise(fault.entry ?? ''), subject.version);
    const identity = JSON.stringify([
      subject.key,
      finding.rule,
      entry,
      finding.field,
      versionlessEntry(fault.subject ?? '', subject.version),
    ]);
    const occurrence = occurrences.get(identity) ?? 0;
    occurrences.set(identity, occurrence + 1);
    finding.fingerprint = sha256Of(`${identity}${occurrence}`).slice(0, 32);
  }
  return weighed;
}

/** Keeps the first findings of each rule; the last one kept carries the count of the rest. */
export function fold(weighed: readonly Weighed[]): Weighed[] {
  const groups = new Map<string, { count: number; last: Finding }>();
  return weighed.filter(({ finding }) => {
    const key = `${finding.severity} ${finding.rule} ${finding.new}`;
    const group = groups.get(key) ?? { count: 0, last: finding };
    groups.set(key, group);
    if (++group.count <= FOLD_AFTER) group.last = finding;
    else group.last.folded = group.count - FOLD_AFTER;
    return group.count <= FOLD_AFTER;
  });
}
