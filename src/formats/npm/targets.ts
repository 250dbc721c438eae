import type { FileTree } from '../../package/file-tree.js';
import { percentDecode } from '../../package/paths.js';
import { type Fields, isObject, textOf } from '../../util/fields.js';
import { Place } from './place.js';
import { findFile, matchPattern } from './resolve.js';

/** Of the files that one pattern matches, this many count as entry points. */
const MAX_FILES_PER_PATTERN = 200;
/** Patterns times files. Patterns only ever warn, so those past this bound go unmatched and cannot stall the check. */
const MAX_PATTERN_TESTS = 2_000_000;

/** A path within the package that `exports` or `imports` leads to. */
export interface ExportTarget {
  place: Place;
  path: string;
  isPattern: boolean;
  /** The packed files that it names. */
  files: string[];
}

/** What Node.js refuses at a place. */
export type Malformed = { place: Place } & (
  | { problem: 'import-key' }
  | { problem: 'target'; value: unknown }
  | { problem: 'subpath-among-conditions'; key: string }
);

/** `exports` and `imports`, as Node.js walks them. */
export interface PackageMaps {
  targets: ExportTarget[];
  conditionSets: { place: Place; map: Fields }[];
  fallbackArrays: Place[];
  /** Subpaths that end in a slash, and have no pattern beside them that does their work. */
  folderMappings: Place[];
  malformed: Malformed[];
}

function isWellFormed(target: unknown, { field }: Place): boolean {
  if (typeof target !== 'string') return target === null || typeof target === 'object';
  // `imports` may also name another package.
  if (!target.startsWith('./')) return field === 'imports' && !/^\.{0,2}\/|^\.{0,2}$/.test(target);
  return !/[\\/](?:\.\.|node_modules)(?:[\\/]|$)/i.test(percentDecode(target));
}

class Walker {
  readonly maps: PackageMaps = {
    targets: [],
    conditionSets: [],
    fallbackArrays: [],
    folderMappings: [],
    malformed: [],
  };
  private patternTests = 0;

  constructor(private readonly tree: FileTree) {}

  visitSubpaths(map: Fields, top: Place): void {
    const patternFolders = new Set(Object.keys(map).flatMap((key) => (key.includes('*') ? key.split('*', 1) : [])));
    for (const [key, value] of Object.entries(map)) {
      const place = top.atSubpath(key);
      if (top.field === 'imports' && !key.startsWith('#')) this.maps.malformed.push({ place, problem: 'import-key' });
      else if (!key.endsWith('/')) this.visit(value, place);
      else if (!patternFolders.has(key)) this.maps.folderMappings.push(place);
    }
  }

  visit(value: unknown, place: Place): void {
    if (!isWellFormed(value, place)) this.maps.malformed.push({ place, problem: 'target', value });
    else if (Array.isArray(value)) this.visitFallbacks(value, place);
    else if (isObject(value)) this.visitConditions(value, place);
    else if (textOf(value).startsWith('./')) this.addTarget(percentDecode(textOf(value)), place);
  }

  // Node.js takes the first well-formed target, whether or not its file exists.
  private visitFallbacks(values: unknown[], place: Place): void {
    this.maps.fallbackArrays.push(place);
    const hasUsable = values.some((value) => isWellFormed(value, place));
    for (const [index, value] of values.entries()) {
      if (hasUsable && !isWellFormed(value, place)) continue;
      this.visit(value, place.atIndex(index));
      if (typeof value === 'string') return;
    }
  }

  private visitConditions(map: Fields, place: Place): void {
    const keys = Object.keys(map);
    const subpath = keys.find((key) => key.startsWith('.'));
    if (subpath !== undefined) {
      this.maps.malformed.push({ place, problem: 'subpath-among-conditions', key: subpath });
      return;
    }
    this.maps.conditionSets.push({ place, map });
    const takenAt = keys.indexOf(place.conditions.includes('module') ? 'import' : 'node');
    for (const [index, key] of keys.entries()) {
      const isAfterTaken = takenAt >= 0 && takenAt < index;
      this.visit(map[key], place.atCondition(key, key !== 'module' && (place.isFallback || isAfterTaken)));
    }
  }

  private addTarget(path: string, place: Place): void {
    const isPattern = place.subpath.isPattern && path.includes('*');
    if (!isPattern) {
      const file = findFile(this.tree, path);
      this.maps.targets.push({ place, path, isPattern, files: file === undefined ? [] : [file] });
      return;
    }
    this.patternTests += this.tree.files.size;
    if (this.patternTests > MAX_PATTERN_TESTS) return;
    this.maps.targets.push({
      place,
      path,
      isPattern,
      files: matchPattern(this.tree, path).slice(0, MAX_FILES_PER_PATTERN),
    });
  }
}

export function walkMaps({ exports: exported, imports }: Fields, tree: FileTree): PackageMaps {
  const walker = new Walker(tree);
  if (isObject(exported) && Object.keys(exported).every((key) => key.startsWith('.')))
    walker.visitSubpaths(exported, Place.top('exports'));
  else if (exported !== undefined) walker.visit(exported, Place.top('exports'));
  if (isObject(imports)) walker.visitSubpaths(imports, Place.top('imports'));
  return walker.maps;
}
