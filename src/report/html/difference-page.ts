import { formatDelta, plural } from '../../text/units.js';
import { sumOf } from '../../util/collections.js';
import { compareBytes, shorten } from '../../util/strings.js';
import type { SizedFile } from '../changes.js';
import { declarationGroups } from '../declaration-lines.js';
import type { ChangedEntry, Difference, DiffSide } from '../difference.js';
import { detailsOfEntry, listedEntries, patchLines, summaryOf } from '../difference-wording.js';
import { xmlText } from '../markup.js';
import { describeSizes } from './inspection-page.js';
import { htmlCode, htmlPage } from './page.js';
import { treemapOf } from './treemap.js';

const STATES = ['added', 'removed', 'changed', 'renamed', 'same'] as const;
type State = (typeof STATES)[number];

const MAP = { width: 580, height: 480, minHeight: 60 };
/** A browser is slow with more, and the JSON format has them all. */
const MAX_ROWS = 2000;
const TAG_OF_LINE: Record<string, string> = { '+': 'ins', '-': 'del' };

interface Row {
  state: State;
  path: string;
  delta: number;
  entry?: ChangedEntry;
}

/** The largest change first. */
function rowsOf(difference: Difference): Row[] {
  const files = (entries: Difference['added']): Difference['added'] =>
    entries.filter(({ type }) => type !== 'directory');
  const rows: Row[] = [
    ...files(difference.added).map(({ path, size }): Row => ({ state: 'added', path, delta: size })),
    ...files(difference.removed).map(({ path, size }): Row => ({ state: 'removed', path, delta: -size })),
    ...listedEntries(difference).map((entry): Row => {
      const isOnlyRenamed = entry.from !== undefined && !entry.fields.includes('content');
      return { state: isOnlyRenamed ? 'renamed' : 'changed', path: entry.path, delta: entry.delta ?? 0, entry };
    }),
  ];
  return rows.sort((a, b) => Math.abs(b.delta) - Math.abs(a.delta) || compareBytes(a.path, b.path));
}

function tag(state: State): string {
  return `<span class="tag ${state}">${state}</span>`;
}

function fileRow({ state, path, delta, entry }: Row): string {
  const details = entry ? ` <span class="dim">${xmlText(shorten(detailsOfEntry(entry), 600))}</span>` : '';
  const cells = `${tag(state)}<span>${htmlCode(shorten(path, 600))}${details}</span><span class="size">${delta === 0 ? '±0' : formatDelta(delta)}</span>`;
  if (!entry?.patch) return `<div class="file row">${cells}</div>`;
  const lines = patchLines(entry).map((line) => {
    const name = TAG_OF_LINE[line.charAt(0)] ?? 'span';
    return `<${name}${line.startsWith('@') ? ' class="dim"' : ''}>${xmlText(line)}</${name}>`;
  });
  return `<details class="file"><summary class="row">${cells}</summary><pre>${lines.join('')}</pre></details>`;
}

/** Both maps have one scale, so that growth shows. */
function maps(difference: Difference, rows: readonly Row[]): string[] {
  const totalOf = ({ files = [] }: DiffSide): number => sumOf(files, ({ size }) => size);
  const largest = Math.max(1, totalOf(difference.old), totalOf(difference.new));
  const figure = (side: DiffSide, states: Map<string, State>): string => {
    const { path, size, files = [] } = side;
    const height = Math.max(MAP.minHeight, Math.round((MAP.height * totalOf(side)) / largest));
    // A tile of several files has the colour of the first of these states that any of them has.
    const classOf = (tile: readonly SizedFile[]): string =>
      STATES.find((state) => tile.some((file) => states.get(file.path) === state)) ?? 'same';
    const caption = `${htmlCode(path)}<br><span>${describeSizes(size, files)}</span>`;
    return `<figure><figcaption>${caption}</figcaption>${treemapOf(files, { width: MAP.width, height, classOf })}</figure>`;
  };
  const before = rows
    .filter(({ state }) => state !== 'added')
    .map(({ state, path, entry }) => [entry?.values.path?.[0] ?? path, state] as const);
  const after = rows.filter(({ state }) => state !== 'removed').map(({ state, path }) => [path, state] as const);
  return [
    `<p>${STATES.map(tag).join(' ')}</p>`,
    `<div class="maps">${figure(difference.old, new Map(before))}${figure(difference.new, new Map(after))}</div>`,
  ];
}

function titleOf({ old, new: current }: Difference): string {
  const isOnePackage = old.name !== undefined && old.name === current.name && old.version !== current.version;
  return isOnePackage ? `${old.name} ${old.version} → ${current.version}` : `${old.path} → ${current.path}`;
}

function section(heading: string, body: readonly string[]): string[] {
  return body.length === 0 ? [] : [`<h2>${heading}</h2>`, ...body];
}

export function differencePage(difference: Difference): string {
  const rows = rowsOf(difference);
  const declarations = declarationGroups(difference.declarations ?? [], htmlCode).map(
    ({ label, lines }) => `<tr><th>${label}</th><td>${lines.join('<br>')}</td></tr>`,
  );
  const rest =
    rows.length > MAX_ROWS ? [`<p class="dim">…and ${plural(rows.length - MAX_ROWS, 'more file')}.</p>`] : [];
  const causes = difference.causes.map(
    ({ message, hint }) => `<p>${xmlText(message)}<br><span class="dim">${xmlText(hint)}</span></p>`,
  );
  return htmlPage(shorten(titleOf(difference), 300), [
    `<p class="dim">${xmlText(summaryOf(difference))}</p>`,
    ...section('Declarations', declarations.length > 0 ? ['<table>', ...declarations, '</table>'] : []),
    ...section('Sizes', difference.new.files ? maps(difference, rows) : []),
    ...section('Files', [...rows.slice(0, MAX_ROWS).map(fileRow), ...rest]),
    ...section('Other reasons why the bytes differ', causes),
  ]);
}
