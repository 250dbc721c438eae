import { oneOf } from '../system/errors.js';
import { toJson, visible } from '../text/escape.js';
import { formatDelta, formatSize } from '../text/units.js';
import { shorten } from '../util/strings.js';
import type { ChangedEntry, Difference } from './difference.js';
import { code, fenced, plain, prose } from './markup.js';
import { joinLines, painter, type Style, type TerminalOptions } from './terminal.js';
import { changeTally } from './wording.js';

export const DIFF_FORMATS = ['text', 'json', 'markdown'] as const;

const PATCH_STYLE: Record<string, Style> = { '+': 'green', '-': 'red', '@': 'cyan' };
const MAX_PATCH_LINE = 400;

/** An entry whose time or owner alone differs is counted under its cause, and not listed. */
function listed({ changed }: Difference): ChangedEntry[] {
  return changed.filter(({ fields }) => fields.some((field) => ['type', 'content', 'target'].includes(field)));
}

function summary(difference: Difference): string {
  if (difference.identical) return `Identical: both have SHA-256 ${difference.new.sha256}.`;
  if (difference.same_content) return 'The content is the same, but the bytes differ.';
  const renamed = difference.changed.some(({ fields }) => fields.includes('path'))
    ? '; the root folder is renamed'
    : '';
  return `Different: ${changeTally({ ...difference, changed: listed(difference) })}${renamed}; ${formatDelta(difference.new.size - difference.old.size)} packed.`;
}

function details({ values: { type, content, target, mode }, withheld }: ChangedEntry): string {
  const parts = [type, content, target, mode].flatMap((pair) => pair?.join(' → ') ?? []);
  return `${parts.join(', ')}${withheld ? `; no diff is shown: ${withheld}` : ''}`;
}

function patchLines({ patch }: ChangedEntry): string[] {
  return patch?.split('\n').map((line) => shorten(line.replaceAll('\t', '  '), MAX_PATCH_LINE)) ?? [];
}

function asText(difference: Difference, options: TerminalOptions): string {
  const paint = painter(options);
  const { old, new: current, added, removed, causes } = difference;
  const entries = [
    ...added.map(({ path, size }) => `${paint(`+ ${path}`, 'green')}  ${paint(formatSize(size), 'dim')}`),
    ...removed.map(({ path, size }) => `${paint(`- ${path}`, 'red')}  ${paint(formatSize(size), 'dim')}`),
    ...listed(difference).flatMap((entry) => [
      `${paint(`~ ${entry.path}`, 'yellow')}  ${paint(details(entry), 'dim')}`,
      ...patchLines(entry).map((line) => `    ${paint(line, PATCH_STYLE[line[0] ?? ''] ?? 'dim')}`),
    ]),
  ];
  const reasons = causes.flatMap((cause) => [
    `${paint(cause.class, 'bold')} ${paint(`[${cause.kind}]`, 'dim')} ${paint(cause.message)}`,
    `    ${paint(`fix: ${cause.hint}`, 'dim')}`,
  ]);
  const blocks = [
    [paint(`${old.path} → ${current.path}`, 'bold')],
    entries,
    reasons,
    [paint(summary(difference), 'bold')],
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map(joinLines)
    .join('\n');
}

function asMarkdown(difference: Difference): string {
  const { old, new: current, added, removed, causes } = difference;
  const rows = [
    ...added.map(({ path, size }) => `| added | ${code(path)} | ${formatSize(size)} |`),
    ...removed.map(({ path, size }) => `| removed | ${code(path)} | ${formatSize(size)} |`),
    ...listed(difference).map((entry) => `| changed | ${code(entry.path)} | ${plain(details(entry))} |`),
  ];
  const patches = listed(difference)
    .filter(({ patch }) => patch)
    .map((entry) => [`#### ${code(entry.path)}`, '', fenced(patchLines(entry).map(visible).join('\n'), 'diff')]);
  const blocks = [
    [`### ${code(old.path)} → ${code(current.path)}`, '', summary(difference)],
    rows.length > 0 ? ['| | Entry | |', '| :-- | :-- | :-- |', ...rows] : [],
    causes.map(
      (cause) => `- **${cause.class}** (${cause.kind}): ${prose(cause.message)} **Fix:** ${prose(cause.hint)}`,
    ),
    ...patches,
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map(joinLines)
    .join('\n');
}

export function renderDiff(
  difference: Difference,
  format: (typeof DIFF_FORMATS)[number],
  options: TerminalOptions = {},
): string {
  if (oneOf('the format', format, DIFF_FORMATS) === 'json') return toJson(difference);
  return format === 'markdown' ? asMarkdown(difference) : asText(difference, options);
}
