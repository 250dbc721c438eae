import { lstatSync, readdirSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { CHUNK, Source } from '../../archive/source.js';
import type { Item } from '../../formats/packing.js';
import { itemFromBytes } from '../../formats/packing.js';
import { leavesRoot, normalise, segmentsOf } from '../../package/paths.js';
import { RefusalError } from '../../report/refusal.js';
import type { SingleCheck } from '../../run/single.js';
import { causeOf } from '../../system/errors.js';
import { isSameFile } from '../../system/paths.js';
import { isStagingName } from '../../system/write.js';
import { quote } from '../../text/message.js';
import type { Spool } from '../extract/spool.js';

function* readExactly(file: string, path: string, size: number): Generator<Buffer> {
  let source: Source | undefined;
  try {
    source = Source.open(file, false);
    if (source.size !== size) throw new Error('it changed while it was packed');
    // A copy, because the source reuses its windows and a writer may hold on to a chunk.
    for (const chunk of source.chunks(0, size)) yield size > CHUNK ? Buffer.from(chunk) : chunk;
  } catch (problem) {
    throw new RefusalError(`cannot read ${quote(path)}: ${causeOf(problem)}`);
  } finally {
    source?.close();
  }
}

/** Of a mode, only whether the file is executable survives: the rest depends on the umask. */
function plainMode(mode: number): number {
  return mode & 0o111 ? 0o755 : 0o644;
}

function itemOf(path: string, kind: string, size: number, mode: number, file: string): Item {
  if (kind === 'directory') return { path, type: 'directory', size: 0, mode: 0o755, read: () => [] };
  if (kind === 'file')
    return { path, type: 'file', size, mode: plainMode(mode), read: () => readExactly(file, path, size) };
  throw new RefusalError(
    `${kind.endsWith('link') ? 'path_traversal' : 'invalid_archive'}: ${quote(path)} is a ${kind}; only files and folders can be packed`,
  );
}

function kindOf(stats: Stats): string {
  if (stats.isDirectory()) return 'directory';
  if (stats.isFile()) return 'file';
  return stats.isSymbolicLink() ? 'symbolic link' : 'special file';
}

/** Everything below `folder`, except the file that is being written and what an earlier run has left of one. */
export function itemsOfFolder(folder: string, output: string): Item[] {
  const items: Item[] = [];
  const outputName = basename(output).toLowerCase();
  const pending = [''];
  for (let prefix = pending.pop(); prefix !== undefined; prefix = pending.pop()) {
    for (const name of readdirSync(join(folder, prefix))) {
      if (isStagingName(name)) continue;
      const path = prefix + name;
      const file = join(folder, path);
      const stats = lstatSync(file, { throwIfNoEntry: false });
      if (!stats)
        throw new RefusalError(`invalid_archive: the name ${quote(path)} is not UTF-8, or the file has just gone`);
      if (name.includes('\\'))
        throw new RefusalError(
          `path_traversal: the name ${quote(path)} holds a backslash, which Windows reads as a separator`,
        );
      const kind = kindOf(stats);
      // The output may be named through a link to a folder, or in another letter case.
      const isOutput = name.toLowerCase() === outputName && isSameFile(file, output);
      if (!isOutput) items.push(itemOf(path, kind, stats.size, stats.mode, file));
      if (kind === 'directory') pending.push(`${path}/`);
    }
  }
  return items;
}

export function itemsOfArchive({ pkg }: SingleCheck, spool: Spool): Item[] {
  const items = pkg.entries.map((entry) =>
    itemOf(normalise(entry.path), entry.type, entry.size, entry.mode, spool.pathOf(entry)),
  );
  return [...new Map(items.filter(({ path }) => path !== '').map((item) => [item.path, item])).values()];
}

/** A file or folder in memory. Folders above it need no entry of their own. */
export interface PackEntry {
  /** With forward slashes. One at the end makes it a folder. */
  path: string;
  content?: string | Uint8Array;
  /** Only whether it has an execute bit counts. */
  mode?: number;
}

/** The items that a folder with these entries would give. */
export function itemsOfEntries(entries: readonly PackEntry[]): Item[] {
  const files: Item[] = [];
  const folders = new Set<string>();
  for (const { path: written, content = '', mode = 0 } of entries) {
    if (leavesRoot(written) || written.includes('\\'))
      throw new RefusalError(`path_traversal: ${quote(written)} is not a relative path with forward slashes`);

    const path = normalise(written);
    const isFolder = written.endsWith('/');
    if (isFolder && content.length > 0)
      throw new RefusalError(`invalid_archive: ${quote(written)} is a folder, and cannot have content`);
    if (!isFolder) files.push({ ...itemFromBytes(path, Buffer.from(content)), mode: plainMode(mode) });

    const segments = segmentsOf(path).slice(0, isFolder ? undefined : -1);
    for (const index of segments.keys()) folders.add(segments.slice(0, index + 1).join('/'));
  }
  return [...files, ...[...folders].map((path) => itemOf(path, 'directory', 0, 0, ''))];
}
