import { formatDelta, plural } from '../text/units.js';
import { versionlessEntry } from '../text/versionless.js';
import { sumOf } from '../util/collections.js';
import { compareBytes, shorten } from '../util/strings.js';
import type { Changes, DeclarationChange, FileChange } from './changes.js';
import { declarationGroups } from './declaration-lines.js';
import type { Folder } from './folders.js';
import { groupByFolder } from './folders.js';
import { code, collapsible, plain, tableRow, unbroken } from './markup.js';
import { hasMoved } from './notable.js';
import type { ArtifactReport } from './report.js';
import { changeTally, growthOf } from './wording.js';

// The part of the card that says what has changed in one artifact.

const LINES_PER_KIND = 8;
const MAX_FOLDERS = 6;
const FILES_PER_FOLDER = 5;
/** A longer path would push the sizes out of view. */
const MAX_PATH_LENGTH = 70;

interface Move extends FileChange {
  what: 'added' | 'removed' | 'changed';
}

export function declarationTable(declarations: readonly DeclarationChange[], limit: number = Infinity): string[] {
  const rows = declarationGroups(declarations, code, limit).map(({ label, lines }) =>
    tableRow([unbrokenLabel(label), lines.join('<br>')]),
  );
  return rows.length === 0 ? [] : ['| Declared | Change |', '| :-- | :-- |', ...rows];
}

function unbrokenLabel(label: string): string {
  return label.replaceAll(' ', '&nbsp;');
}

/** The paths count from the artifact's root folder, or from that of the base, which has another version. */
function movesOf(changes: Changes, root: string): Move[] {
  const steadyRoot = versionlessEntry(root);
  const fromRoot = (stored: string): string => {
    const path = stored.replace(/^\.\//, '');
    const first = path.slice(0, path.indexOf('/') + 1);
    return first === root || versionlessEntry(first) === steadyRoot ? path.slice(first.length) : path;
  };
  return (['added', 'removed', 'changed'] as const).flatMap((what) =>
    changes[what].map(({ path, delta, from }) => ({ what, delta, path: fromRoot(path), from: from && fromRoot(from) })),
  );
}

/** Files that come or go count for something even when they are empty. */
function weightOf({ delta, what }: Move): number {
  return Math.abs(delta) + (what === 'changed' ? 0 : 1);
}

function deltaCell(delta: number): string {
  return delta === 0 ? '±0' : unbroken(formatDelta(delta));
}

function fileRow({ what, path, from, delta }: Move, folder: string, indent: string): string {
  const shown = (full: string): string =>
    code(shorten(full.startsWith(folder) ? full.slice(folder.length) : full, MAX_PATH_LENGTH));
  return tableRow([indent + shown(path), from === undefined ? what : `was ${shown(from)}`, deltaCell(delta)]);
}

function folderRows({ path, items }: Folder<Move>, limit: number): string[] {
  // In a folder of many, a file of the same size says nothing that the folder's row does not.
  const movers = items.filter((move) => items.length <= 2 || weightOf(move) > 0);
  const shown = movers.sort((a, b) => weightOf(b) - weightOf(a) || compareBytes(a.path, b.path)).slice(0, limit);
  if (items.length === 1) return shown.map((move) => fileRow(move, '', ''));
  const [added, removed, changed] = ['added', 'removed', 'changed'].map((kind) =>
    items.filter(({ what }) => what === kind),
  ) as [Move[], Move[], Move[]];
  const heading = `**${path === '' ? 'Top folder' : code(shorten(path, MAX_PATH_LENGTH))}**`;
  return [
    tableRow([
      heading,
      unbroken(changeTally({ added, removed, changed })),
      `**${deltaCell(sumOf(items, ({ delta }) => delta))}**`,
    ]),
    ...shown.map((move) => fileRow(move, path, '&emsp;')),
  ];
}

function fileTable(moves: Move[], limit: number): string[] {
  const folders = groupByFolder(moves, MAX_FOLDERS, weightOf);
  const shown = folders.slice(0, Math.min(limit, MAX_FOLDERS));
  const rest = folders.slice(shown.length).flatMap(({ items }) => items);
  return [
    '| File | | Unpacked |',
    '| :-- | :-- | --: |',
    ...shown.flatMap((folder) => folderRows(folder, Math.min(limit, FILES_PER_FOLDER))),
    ...(rest.length > 0
      ? [tableRow(['Other folders', plural(rest.length, 'file'), deltaCell(sumOf(rest, ({ delta }) => delta))])]
      : []),
  ];
}

/** `limit` bounds the rows of each kind, in a report that has to shrink. */
export function changeBlocks(artifact: ArtifactReport, limit: number): string[] {
  const { changes, contents } = artifact;
  if (!changes) return [];
  if (changes.incomplete !== undefined) return [`Not compared: ${plain(shorten(changes.incomplete, 300))}.`, ''];
  const declarations = limit === 0 ? [] : declarationTable(changes.declarations ?? [], Math.min(limit, LINES_PER_KIND));
  const blocks = declarations.length > 0 ? [...declarations, ''] : [];
  const moves = movesOf(changes, contents?.root ?? '');
  if (changes.base === undefined || moves.length === 0) return blocks;
  const against = `against <code>${plain(shorten(changes.base, 240))}</code>`;
  const summary = `Files ${against}: ${changeTally(changes)}; ${growthOf(changes.unpacked_delta, artifact.unpacked_size)} unpacked`;
  return [
    ...blocks,
    ...(limit === 0 ? [`${summary}.`, ''] : collapsible(summary, fileTable(moves, limit), hasMoved(artifact))),
  ];
}
