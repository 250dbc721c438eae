import { tryDecodeText } from '../documents/encoding.js';
import type { Package } from '../package/package.js';
import { normalise } from '../package/paths.js';
import { holdsSecret, isNamedLikeSecret } from '../package/secrets/fact.js';
import type { Snippet } from '../report/report.js';
import { redact } from '../text/redact.js';
import { groupBy } from '../util/collections.js';
import type { PendingFinding } from './findings.js';

const MAX_LENGTH = 120;
/** Redaction knows only tokens of a sure shape. A line that speaks of a secret may hold any other. */
const MAY_HOLD_SECRET = /secret|token|passw|credential|auth(?!or)|key(?!word)/i;

/** The part of a line around a column, and that column within it. */
function excerptAround(line: string, column: number | undefined): Snippet | undefined {
  const start = Math.max(
    line.length - line.trimStart().length,
    line.length > MAX_LENGTH ? (column ?? 1) - MAX_LENGTH / 2 : 0,
  );
  const surroundings = line.slice(Math.max(0, start - 1000), start + MAX_LENGTH + 1000);
  if (MAY_HOLD_SECRET.test(surroundings) || redact(surroundings) !== surroundings) return undefined;

  const text = line.slice(start, start + MAX_LENGTH).trimEnd();
  return text === '' ? undefined : { text, ...(column !== undefined && column > start && { column: column - start }) };
}

/** Gives each finding in a manifest its line of text. Files that were not kept, or that hold a secret, give none. */
export function addSnippets(
  findings: readonly PendingFinding[],
  { tree, entries: installed, assembly }: Package,
): void {
  const entries = assembly ? [...installed, ...assembly.metadata] : installed;
  const located = findings.filter(({ fault, finding }) => finding.line !== undefined && !fault.within?.length);
  const byEntry = groupBy(located, ({ fault }) => fault.entry ?? '');
  for (const entry of byEntry.size > 0 ? entries.filter(({ path }) => byEntry.has(path)) : []) {
    const bytes = tree.bytes(entry);
    const path = normalise(entry.path);
    const text = bytes && !isNamedLikeSecret(path) && !holdsSecret(bytes, path) ? tryDecodeText(bytes) : undefined;
    const own = byEntry.get(entry.path) ?? [];
    const lastLine = own.reduce((last, { finding }) => Math.max(last, finding.line ?? 0), 0);
    const lines = text?.split(/\r\n?|\n/, lastLine) ?? [];
    for (const { finding } of own) {
      const snippet = excerptAround(lines[(finding.line ?? 0) - 1] ?? '', finding.column);
      if (snippet) finding.snippet = snippet;
    }
  }
}
