import { oneOf } from '../system/errors.js';
import { toJson, visible } from '../text/escape.js';
import { formatSize } from '../text/units.js';
import { declarationColumns } from './declaration-lines.js';
import type { Difference } from './difference.js';
import { detailsOfEntry, listedEntries, patchLines, summaryOf } from './difference-wording.js';
import { differencePage } from './html/difference-page.js';
import { declarationTable } from './markdown-changes.js';
import { code, fenced, plain, prose } from './markup.js';
import { joinLines, painter, type Style, type TerminalOptions } from './terminal.js';

export const DIFF_FORMATS = ['text', 'json', 'markdown', 'html'] as const;

const PATCH_STYLE: Record<string, Style> = { '+': 'green', '-': 'red', '@': 'cyan' };
function asText(difference: Difference, options: TerminalOptions): string {
  const paint = painter(options);
  const { old, new: current, added, removed, causes } = difference;
  const entries = [
    ...added.map(({ path, size }) => `${paint(`+ ${path}`, 'green')}  ${paint(formatSize(size), 'dim')}`),
    ...removed.map(({ path, size }) => `${paint(`- ${path}`, 'red')}  ${paint(formatSize(size), 'dim')}`),
    ...listedEntries(difference).flatMap((entry) => [
      `${paint(`~ ${entry.path}`, 'yellow')}  ${paint(detailsOfEntry(entry), 'dim')}`,
      ...patchLines(entry).map((line) => `    ${paint(line, PATCH_STYLE[line[0] ?? ''] ?? 'dim')}`),
    ]),
  ];
  const reasons = causes.flatMap((cause) => [
    `${paint(cause.class, 'bold')} ${paint(`[${cause.kind}]`, 'dim')} ${paint(cause.message)}`,
    `    ${paint(`fix: ${cause.hint}`, 'dim')}`,
  ]);
  const blocks = [
    [paint(`${old.path} → ${current.path}`, 'bold')],
    declarationColumns(difference.declarations ?? []).map((line) => paint(line)),
    entries,
    reasons,
    [paint(summaryOf(difference), 'bold')],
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
    ...listedEntries(difference).map((entry) => `| changed | ${code(entry.path)} | ${plain(detailsOfEntry(entry))} |`),
  ];
  const patches = listedEntries(difference)
    .filter(({ patch }) => patch)
    .map((entry) => [`#### ${code(entry.path)}`, '', fenced(patchLines(entry).map(visible).join('\n'), 'diff')]);
  const blocks = [
    [`### ${code(old.path)} → ${code(current.path)}`, '', summaryOf(difference)],
    declarationTable(difference.declarations ?? []),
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
  switch (oneOf('the format', format, DIFF_FORMATS)) {
    case 'text':
      return asText(difference, options);
    case 'json':
      return toJson({
        ...difference,
        old: { ...difference.old, files: undefined },
        new: { ...difference.new, files: undefined },
      });
    case 'markdown':
      return asMarkdown(difference);
    case 'html':
      return differencePage(difference);
  }
}
