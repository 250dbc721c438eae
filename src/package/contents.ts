import { filesOf } from '../archive/entry.js';
import type { Contents, SizedFile } from '../report/changes.js';
import type { Folder } from '../report/folders.js';
import { commonFolder, openFolder } from '../report/folders.js';
import { excerpt, redact } from '../text/redact.js';
import { sumOf } from '../util/collections.js';
import { compareBytes } from '../util/strings.js';
import type { Package } from './package.js';
import { normalise } from './paths.js';

const LARGEST_FILES = 5;
const HEAVIEST_FOLDERS = 15;
const MAX_PATH_LENGTH = 240;

/** Every file, for a treemap. */
export function shownFilesOf({ entries }: Package): SizedFile[] {
  return filesOf(entries).map(({ path, size }) => ({ path: redact(path), size }));
}

/** Sorting every file would take longer than reading a small one. */
function largestOf(files: readonly SizedFile[]): SizedFile[] {
  const largest: SizedFile[] = [];
  for (const file of files) {
    if (file.size <= (largest[LARGEST_FILES - 1]?.size ?? -1)) continue;
    largest.push(file);
    largest.sort((a, b) => b.size - a.size).splice(LARGEST_FILES);
  }
  return largest;
}

/** The files that lie directly in one folder, counted together. */
interface Tally extends SizedFile {
  files: number;
}

function tallyByFolder(files: readonly SizedFile[]): Tally[] {
  const tallies = new Map<string, Tally>();
  let last: Tally | undefined;
  for (const { path, size } of files) {
    const length = path.lastIndexOf('/') + 1;
    // Packers keep the files of a folder together.
    if (last?.path.length !== length || !path.startsWith(last.path)) {
      const folder = path.slice(0, length);
      last = tallies.get(folder) ?? { path: folder, size: 0, files: 0 };
      tallies.set(folder, last);
    }
    last.size += size;
    last.files++;
  }
  return [...tallies.values()];
}

function heaviestFolders(top: Folder<Tally>): Tally[] {
  const inside = (folder: Folder<Tally>): (Folder<Tally> & Tally)[] =>
    openFolder(folder).folders.map(({ path, items }) => ({
      path,
      items,
      size: sumOf(items, ({ size }) => size),
      files: sumOf(items, ({ files }) => files),
    }));
  const chosen: Tally[] = [];
  let candidates = inside(top);
  while (chosen.length < HEAVIEST_FOLDERS) {
    const [heaviest, ...others] = candidates.sort((a, b) => b.size - a.size || compareBytes(a.path, b.path));
    if (!heaviest) break;
    chosen.push({ path: heaviest.path, size: heaviest.size, files: heaviest.files });
    candidates = [...others.slice(0, HEAVIEST_FOLDERS), ...inside(heaviest)];
  }
  return chosen.sort((a, b) => compareBytes(a.path, b.path));
}

export function contentsOf(pkg: Package): Contents {
  const files = filesOf(pkg.entries).map(({ path, size }) => ({ path: normalise(path), size }));
  const tallies = tallyByFolder(files);
  const shared = commonFolder(tallies);
  const root = shared.slice(0, shared.indexOf('/') + 1);
  const shown = <Item extends SizedFile>(item: Item): Item => ({
    ...item,
    path: excerpt(item.path.slice(root.length), MAX_PATH_LENGTH),
  });
  return {
    files: files.length,
    root: excerpt(root, MAX_PATH_LENGTH),
    largest: largestOf(files).map(shown),
    folders: heaviestFolders({ path: root, items: tallies }).map(shown),
  };
}
