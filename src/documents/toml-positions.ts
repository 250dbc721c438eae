import { type AST, ParseError, parseTOML } from 'toml-eslint-parser';
import type { Position } from '../faults/fault.js';
import type { Pointer } from '../text/pointer.js';
import { KiB } from '../text/units.js';

// smol-toml gives values fast, but no positions. This parser keeps them, at far more time and memory, so it runs
// only when a finding needs one, and only on a text of ordinary length.
const MAX_LENGTH = 256 * KiB;

interface Place {
  position: Position;
  children: Map<string | number, Place>;
}

/** The place at `keys` below `parent`. One that is new gets the position of `node`, which names it first. */
function descend(parent: Place, keys: Pointer, node: AST.TOMLNode): Place {
  const position = { line: node.loc.start.line, column: node.loc.start.column + 1 };
  let place = parent;
  for (const key of keys) {
    const child = place.children.get(key) ?? { position, children: new Map() };
    place.children.set(key, child);
    place = child;
  }
  return place;
}

function addValue(place: Place, value: AST.TOMLContentNode): void {
  if (value.type === 'TOMLInlineTable') for (const pair of value.body) addPair(place, pair);
  if (value.type === 'TOMLArray')
    for (const [index, item] of value.elements.entries()) addValue(descend(place, [index], item), item);
}

function addPair(table: Place, pair: AST.TOMLKeyValue): void {
  const keys = pair.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
  addValue(descend(table, keys, pair), pair.value);
}

function indexPlaces(text: string): Place | undefined {
  const root: Place = { position: { line: 1, column: 1 }, children: new Map() };
  try {
    for (const item of parseTOML(text, { tomlVersion: 'latest' }).body[0].body) {
      if (item.type === 'TOMLKeyValue') addPair(root, item);
      else {
        const table = descend(root, item.resolvedKey, item);
        for (const pair of item.body) addPair(table, pair);
      }
    }
    return root;
  } catch {
    // The two parsers may disagree on a rare form. A finding then has no line, but still stands.
    return undefined;
  }
}

export function tomlPositionFinder(text: string): (pointer: Pointer) => Position | undefined {
  let index: { root?: Place } | undefined;
  return (pointer) => {
    index ??= { root: text.length <= MAX_LENGTH ? indexPlaces(text) : undefined };
    let place = index.root;
    for (const key of pointer) {
      const child = place?.children.get(key);
      if (!child) break;
      place = child;
    }
    return place?.position;
  };
}

/** What only TOML 1.1 allows starts like one of these: an inline table that goes on, an escape, or a time without seconds. */
const MAY_BE_NEWER = /\{[^}\n]{0,1000}\n|\}[ \t]*,[ \t]*\n[^\n=]{1,200}=|,[ \t]*\}|\\[ex]|[T=] ?\d\d:\d\d[^:]/;

/** Where a text that is valid TOML first uses something that version 1.0 lacks. */
export function findNewerTomlSyntax(text: string): Position | undefined {
  if (text.length > MAX_LENGTH || !MAY_BE_NEWER.test(text)) return undefined;
  try {
    parseTOML(text, { tomlVersion: '1.0' });
    return undefined;
  } catch (problem) {
    if (!(problem instanceof ParseError)) throw problem;
    return { line: problem.lineNumber, column: problem.column + 1 };
  }
}
