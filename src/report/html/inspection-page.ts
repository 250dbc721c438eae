import { formatSize, plural } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import type { SizedFile } from '../changes.js';
import { commonFolder, openFolder } from '../folders.js';
import { htmlPage } from './page.js';
import { treemapOf } from './treemap.js';

const HUES = 8;

/** The treemap of one archive. Each folder at its top has a colour. */
export function inspectionPage(title: string, packedSize: number, files: SizedFile[]): string {
  const { folders } = openFolder({ path: commonFolder(files), items: files });
  const hues = new Map(
    folders.flatMap(({ items }, index) => items.map((file) => [file, `hue${index % HUES}`] as const)),
  );
  const classOf = ([file]: readonly SizedFile[]): string => (file && hues.get(file)) ?? 'same';
  return htmlPage(title, [
    `<p class="dim">${describeSizes(packedSize, files)}</p>`,
    treemapOf(files, { width: 1100, height: 700, classOf }),
  ]);
}

export function describeSizes(packedSize: number, files: readonly SizedFile[]): string {
  return `${formatSize(packedSize)} packed; ${plural(files.length, 'file')}, ${formatSize(sumOf(files, ({ size }) => size))} unpacked`;
}
