import { type HierarchyRectangularNode, hierarchy, treemap } from 'd3-hierarchy';
import { formatSize, plural } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import { compareBytes, shorten } from '../../util/strings.js';
import type { SizedFile } from '../changes.js';
import type { Folder } from '../folders.js';
import { commonFolder, openFolder } from '../folders.js';
import { xmlText } from '../markup.js';

/** In square pixels. What would be smaller is drawn as one with its like, which also bounds the page. */
const MIN_FILE_AREA = 40;
const MIN_FOLDER_AREA = 900;
const MAX_DEPTH = 8;
const LABEL = { height: 16, minWidth: 36, characterWidth: 6.2 };

/** A file, a folder, or several small files. */
interface Tile {
  path: string;
  label: string;
  files: SizedFile[];
  children?: Tile[];
}

export interface TreemapOptions {
  width: number;
  height: number;
  /** The CSS class of a tile that stands for these files. */
  classOf(files: readonly SizedFile[]): string;
}

function sizeOf(files: readonly SizedFile[]): number {
  return sumOf(files, ({ size }) => size);
}

function tileOf(folder: Folder<SizedFile>, parent: string, areaPerByte: number, depth: number): Tile {
  const { path, items } = folder;
  const tile = { path, label: path.slice(parent.length), files: items };
  if (depth === MAX_DEPTH || sizeOf(items) * areaPerByte < MIN_FOLDER_AREA) return tile;
  const { files, folders } = openFolder(folder);
  const inside = [
    ...folders.map((inner) => tileOf(inner, path, areaPerByte, depth + 1)),
    ...files.map((file) => ({ path: file.path, label: file.path.slice(path.length), files: [file] })),
  ];
  const isVisible = (child: Tile): boolean => sizeOf(child.files) * areaPerByte >= MIN_FILE_AREA;
  const small = inside.filter((child) => !isVisible(child)).flatMap((child) => child.files);
  const rest = small.length > 0 ? [{ path: `${path}…`, label: plural(small.length, 'small file'), files: small }] : [];
  return { ...tile, children: [...inside.filter(isVisible), ...rest] };
}

function hasRoomForLabel({ x0, x1, y0, y1, children }: HierarchyRectangularNode<Tile>): boolean {
  return x1 - x0 >= LABEL.minWidth && y1 - y0 >= LABEL.height * (children ? 3 : 1);
}

function draw(node: HierarchyRectangularNode<Tile>, { classOf }: TreemapOptions): string {
  const {
    x0,
    x1,
    y0,
    y1,
    children,
    data: { path, label, files },
  } = node;
  const size = formatSize(sizeOf(files));
  const tip = `${shorten(path, 300)} · ${size}${files.length > 1 ? ` in ${plural(files.length, 'file')}` : ''}`;
  const box = `x="${x0}" y="${y0}" width="${x1 - x0}" height="${y1 - y0}"`;
  const rect = `<rect ${box} class="${children ? 'folder' : classOf(files)}"><title>${xmlText(tip)}</title></rect>`;
  if (!hasRoomForLabel(node)) return rect;
  const room = Math.floor((x1 - x0 - 4) / LABEL.characterWidth);
  const lines = children
    ? [`${label} ${size}`.length <= room ? `${label} ${size}` : label]
    : [label, ...(size.length <= room ? [size] : [])].slice(0, (y1 - y0) / (LABEL.height - 2));
  const texts = lines.map((line, index) => `<text x="3" y="${12 + 13 * index}">${xmlText(shorten(line, room))}</text>`);
  // An inner svg element cuts off what does not fit.
  return `${rect}<svg ${box}>${texts.join('')}</svg>`;
}

/** An SVG image in which the area of each file is its unpacked size. */
export function treemapOf(files: SizedFile[], options: TreemapOptions): string {
  const { width, height } = options;
  const total = sizeOf(files);
  if (total === 0) return '<p class="dim">There is no content to draw.</p>';
  const top = commonFolder(files);
  const root = hierarchy(tileOf({ path: top, items: files }, top, (width * height) / total, 0))
    .sum((tile) => (tile.children ? 0 : sizeOf(tile.files)))
    .sort((a, b) => (b.value ?? 0) - (a.value ?? 0) || compareBytes(a.data.path, b.data.path));
  const layOut = treemap<Tile>()
    .size([width, height])
    .round(true)
    .paddingInner(1)
    .paddingOuter(({ depth }) => (depth === 0 ? 0 : 2))
    .paddingTop((node) => (node.depth === 0 ? 0 : hasRoomForLabel(node) ? LABEL.height : 2));
  const tiles = layOut(root)
    .descendants()
    .filter(({ depth, x0, x1, y0, y1 }) => depth > 0 && x1 > x0 && y1 > y0);
  return `<svg class="map" viewBox="0 0 ${width} ${height}" role="img" aria-label="Treemap of the files by size">\n${tiles.map((tile) => draw(tile, options)).join('\n')}\n</svg>`;
}
