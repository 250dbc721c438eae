import { visible } from '../text/escape.js';
import { formatCount, formatSize, plural } from '../text/units.js';
import { sumOf } from '../util/collections.js';
import { shorten } from '../util/strings.js';
import { VERDICT_MARK } from './markdown-heading.js';
import { code, collapsible, fenced, plain, tableRow, unbroken } from './markup.js';
import type { ArtifactReport } from './report.js';
import { artifactTally, growthOf } from './wording.js';

// The top of the card: one row for each artifact.

function versionsOf({ identity, changes }: ArtifactReport): string {
  const versions = new Set([changes?.base_version, identity?.version].filter((version) => version !== undefined));
  return Array.from(versions, (version) => plain(shorten(version, 60))).join(' → ');
}

function categoryNote({ category }: ArtifactReport): string {
  return category ? ` · ${plain(shorten(category, 100))}` : '';
}

/** The file's path is what tells the wheels of one release apart. */
export function artifactTitle(artifact: ArtifactReport): string {
  return code(shorten(artifact.path, 240)) + categoryNote(artifact);
}

function nameCell(artifact: ArtifactReport): string {
  const { identity, path, profile } = artifact;
  const kind = plain(shorten(profile, 60)) + categoryNote(artifact);
  if (!identity) return `${code(shorten(path, 240))}<br><sub>${kind}</sub>`;
  return `<b>${plain(shorten(identity.name, 100))}</b> ${versionsOf(artifact)}<br><sub>${plain(shorten(path, 240))} · ${kind}</sub>`;
}

function changeCell({ changes, size }: ArtifactReport): string {
  if (changes?.base !== undefined) return unbroken(growthOf(changes.size_delta, size)).replace(' ', '\u00a0');
  return changes && changes.incomplete === undefined ? 'new' : '–';
}

function fileCountOf({ contents, entries = 0 }: ArtifactReport): number {
  return contents?.files ?? entries;
}

function filesCell(artifact: ArtifactReport): string {
  const delta = artifact.changes ? artifact.changes.added.length - artifact.changes.removed.length : 0;
  return (
    formatCount(fileCountOf(artifact)) +
    (delta === 0 ? '' : `\u00a0(${delta > 0 ? '+' : '-'}${formatCount(Math.abs(delta))})`)
  );
}

export function overviewTable(artifacts: readonly ArtifactReport[], limit: number): string[] {
  if (artifacts.length === 0) return [];
  const hasBase = artifacts.some(({ changes }) => changes);
  const hasFindings = artifacts.some(({ findings }) => findings.length > 0);
  const rows = artifacts
    .slice(0, limit)
    .map((artifact) =>
      tableRow([
        VERDICT_MARK[artifact.verdict],
        nameCell(artifact),
        unbroken(formatSize(artifact.size)),
        hasBase && changeCell(artifact),
        filesCell(artifact),
        hasFindings && (unbroken(artifactTally(artifact)) || '–'),
      ]),
    );
  const rest = artifacts.length - rows.length;
  return [
    tableRow(['', 'Package', 'Size', hasBase && 'Change', 'Files', hasFindings && 'Findings']),
    tableRow([':-:', ':--', '--:', hasBase && '--:', '--:', hasFindings && ':--']),
    ...rows,
    '',
    ...(rest > 0 ? [`…and ${plural(rest, 'more artifact')}.`, ''] : []),
  ];
}

/** `**40 packages: 1.2 MiB, +30 KiB (+3%).** 800 files.` */
export function totalLine(artifacts: readonly ArtifactReport[]): string {
  const size = sumOf(artifacts, (artifact) => artifact.size);
  const deltas = artifacts.flatMap(({ changes }) =>
    changes && changes.incomplete === undefined ? changes.size_delta : [],
  );
  const change =
    deltas.length > 0
      ? `, ${growthOf(
          sumOf(deltas, (delta) => delta),
          size,
        )}`
      : '';
  return `**${plural(artifacts.length, 'package')}: ${formatSize(size)}${change}**, with ${plural(sumOf(artifacts, fileCountOf), 'file')}.`;
}

/** As `sha256sum` writes them. */
export function digestBlock(artifacts: readonly ArtifactReport[]): string[] {
  const lines = artifacts.flatMap(({ sha256, path }) => (sha256 ? `${sha256}  ${visible(shorten(path, 240))}` : []));
  return lines.length === 0 ? [] : collapsible('SHA-256', [fenced(lines.join('\n'), 'text')]);
}
