import { type Fault, fullEntryName } from '../faults/fault.js';
import { type ErrorClass, type Severity, worstFirst } from '../faults/taxonomy.js';
import type { Finding } from '../report/report.js';
import { Message, partText, type Text } from '../text/message.js';
import { formatPointer } from '../text/pointer.js';
import { excerpt } from '../text/redact.js';
import { compareBytes } from '../util/strings.js';

const MAX_ENTRY_LENGTH = 5000;
const MAX_MESSAGE_LENGTH = 2000;
const MAX_FIELD_NAME_LENGTH = 200;

/** A finding with the fault behind it, until the report is final. */
export interface PendingFinding {
  finding: Finding;
  fault: Fault;
  /** Its other fingerprints, while a baseline is read or written. */
  aliases?: { byIdentity?: string; asFormerly?: string };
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

function wordsOf(text: Text): Pick<Finding, 'message' | 'parts'> {
  const parts = text instanceof Message ? text.parts : [text];
  const whole = parts.map(partText).join('');
  const message = excerpt(whole, MAX_MESSAGE_LENGTH);
  // Parts that were not shortened or redacted with the message must not bring back what it lost.
  const hasUsableParts = message === whole && parts.some((part) => typeof part !== 'string');
  return hasUsableParts ? { message, parts } : { message };
}

function placeOf(fault: Fault): Partial<Finding> {
  const { within = [], pointer = [], file } = fault;
  const { line, column } = fault.findPosition?.() ?? fault;
  const entry = fullEntryName(fault);
  const place: Partial<Finding> = {};
  if (entry !== undefined) place.entry = excerpt(entry, MAX_ENTRY_LENGTH);
  if (within.length > 0) place.within = within.map((name) => excerpt(name, MAX_ENTRY_LENGTH));
  if (file === undefined && line !== undefined) place.line = line;
  if (file === undefined && column !== undefined) place.column = column;
  if (pointer.length > 0) place.field = excerpt(formatPointer(pointer), MAX_FIELD_NAME_LENGTH);
  if (file !== undefined) place.source = { path: file, line };
  return place;
}

export function toFinding(fault: Fault, severity: Severity, errorClass: ErrorClass): PendingFinding {
  const { rule, message, omitted } = fault;
  const finding: Finding = {
    class: errorClass,
    rule: rule.id,
    severity,
    ...wordsOf(message),
    hint: fault.fix ?? rule.fix,
    ...placeOf(fault),
    fingerprint: '',
  };
  if (omitted) finding.folded = omitted;
  return { finding, fault };
}
