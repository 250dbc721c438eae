import { visible } from '../text/escape.js';
import { formatSize, plural } from '../text/units.js';
import { shorten } from '../util/strings.js';
import type { Contents } from './changes.js';
import { code, collapsible, fenced, tableRow, unbroken } from './markup.js';
import type { ArtifactReport } from './report.js';
import { columns } from './terminal.js';

// The part of the card that says what an artifact ships, where there is nothing to compare it with.

const MAX_PATH_LENGTH = 80;
const LARGEST_OF_ALL = 10;

function treeLines({ folders, files }: Contents, unpackedSize: number): string[] {
  const rows = folders.map((folder) => {
    const above = folders.filter(({ path }) => path !== folder.path && folder.path.startsWith(path));
    const name = visible(shorten(folder.path.slice(above.at(-1)?.path.length), 50));
    return [`${'  '.repeat(above.length + 1)}${name}`, formatSize(folder.size), plural(folder.files, 'file')];
  });
  return columns([['.', formatSize(unpackedSize), plural(files, 'file')], ...rows], [1, 2]);
}

function sizeCells(size: number, total: number): string[] {
  return [unbroken(formatSize(size)), `${total > 0 ? Math.round((100 * size) / total) : 0}%`];
}

/** The largest files stand open unless findings need the room. */
export function contentBlocks({ contents, unpacked_size, findings }: ArtifactReport): string[] {
  if (!contents || unpacked_size === 0) return [];
  const rows = contents.largest.map(({ path, size }) =>
    tableRow([code(shorten(path, MAX_PATH_LENGTH)), ...sizeCells(size, unpacked_size)]),
  );
  const largest = ['| Largest files | Unpacked | Share |', '| :-- | --: | --: |', ...rows, ''];
  const tree = contents.folders.length > 0 ? [fenced(treeLines(contents, unpacked_size).join('\n'), 'text')] : [];
  const summary = `${plural(contents.files, 'file')}, ${formatSize(unpacked_size)} unpacked`;
  if (findings.length > 0) return collapsible(summary, [...largest, ...tree]);
  return [...largest, ...(tree.length > 0 ? collapsible(`By folder: ${summary}`, tree) : [])];
}

/** For a run of many artifacts, in place of a table for each. */
export function largestOfAll(artifacts: readonly ArtifactReport[]): string[] {
  const files = artifacts.flatMap((artifact) =>
    (artifact.contents?.largest ?? []).map((file) => ({ ...file, artifact })),
  );
  const rows = files
    .sort((a, b) => b.size - a.size)
    .slice(0, LARGEST_OF_ALL)
    .map(({ path, size, artifact }) =>
      tableRow([
        code(shorten(path, 60)),
        code(shorten(artifact.identity?.name ?? artifact.path, 60)),
        unbroken(formatSize(size)),
      ]),
    );
  return rows.length === 0 ? [] : ['| Largest files | In | Unpacked |', '| :-- | :-- | --: |', ...rows, ''];
}
