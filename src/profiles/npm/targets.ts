import { formatPointer, type Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { type Fields, isObject } from '../../model/values.js';
import { percentDecode } from '../../rules/tree.js';
import { type Context, type EntryPoint, findFile, matchPattern } from './context.js';
import { flagAbsent } from './fields.js';
import { flag } from './rules.js';

const NODE_CONDITIONS = ['default', 'import', 'require', 'node', 'development', 'production'];
const KNOWN_CONDITIONS = [...NODE_CONDITIONS, 'types', 'browser', 'worker', 'deno', 'module'];
/** Of the files that one pattern matches, this many are lexed. */
const MAX_FILES_PER_PATTERN = 200;
/** Patterns times files. Patterns only ever warn, so those past this bound go unmatched and cannot stall the check. */
const MAX_PATTERN_TESTS = 2_000_000;

/** A place in `exports` or `imports`. */
interface Place {
  pointer: Pointer;
  subpath: string;
  conditions: string[];
  /** An earlier condition takes Node.js, or a bundler's `import`, so this place serves other tools. */
  isFallback?: boolean;
}

export interface Target extends Place {
  path: string;
}

function isWellFormed(target: unknown, { pointer }: Place): boolean {
  if (typeof target !== 'string') return target === null || typeof target === 'object';
  if (!target.startsWith('./')) return pointer[0] === 'imports' && !/^\.{0,2}\/|^\.{0,2}$/.test(target);
  return !/[\\/](?:\.\.|node_modules)(?:[\\/]|$)/i.test(percentDecode(target));
}

function loaderOf({ conditions, isFallback }: Place): EntryPoint['loader'] {
  if (isFallback) return 'other';
  if (conditions.includes('module') && !conditions.includes('require')) return 'module';
  return conditions.every((condition) => NODE_CONDITIONS.includes(condition)) ? 'node' : 'other';
}

function hasOwnTypes(value: unknown): boolean {
  return isObject(value) && ('types' in value || Object.values(value).some(hasOwnTypes));
}

/** Walks `exports` and `imports` as Node.js resolves them. */
class Walker {
  readonly targets: Target[] = [];
  private patterns = 0;

  constructor(private readonly context: Context) {}

  private flagAt(rule: Parameters<typeof flag>[1], pointer: Pointer, message: string): void {
    flag(this.context.pkg, rule, `${formatPointer(pointer)} ${message}.`, this.context.manifest.at(...pointer));
  }

  private flagMalformed({ pointer }: Place, message: string): void {
    this.flagAt(pointer[0] === 'imports' ? 'npm/invalid-imports' : 'npm/invalid-exports', pointer, message);
  }

  subpaths(field: 'exports' | 'imports', map: Fields): void {
    const patternFolders = new Set(Object.keys(map).flatMap((key) => (key.includes('*') ? key.split('*', 1) : [])));
    for (const [subpath, value] of Object.entries(map)) {
      const place = { pointer: [field, subpath], subpath, conditions: [] };
      if (field === 'imports' && !subpath.startsWith('#')) this.flagMalformed(place, 'does not start with "#"');
      else if (!subpath.endsWith('/')) this.visit(value, place);
      else if (!patternFolders.has(subpath))
        this.flagAt(
          'npm/folder-mapping',
          place.pointer,
          'maps a folder with a trailing slash, which Node.js 17 and later ignore',
        );
    }
  }

  visit(value: unknown, place: Place): void {
    if (!isWellFormed(value, place))
      this.flagMalformed(
        place,
        `is ${quote(value)}; a target starts with "./" and has no ".." or "node_modules" segment`,
      );
    else if (Array.isArray(value)) this.fallbacks(value, place);
    else if (isObject(value)) this.conditions(value, place);
    else if (typeof value === 'string' && value.startsWith('./')) this.target({ ...place, path: percentDecode(value) });
  }

  // Node.js takes the first well-formed target, whether or not its file exists.
  private fallbacks(values: unknown[], place: Place): void {
    this.flagAt('npm/fallback-array', place.pointer, 'is an array of fallbacks');
    const hasUsable = values.some((value) => isWellFormed(value, place));
    for (const [index, value] of values.entries()) {
      if (hasUsable && !isWellFormed(value, place)) continue;
      this.visit(value, { ...place, pointer: [...place.pointer, index] });
      if (typeof value === 'string') return;
    }
  }

  private conditions(map: Fields, place: Place): void {
    const keys = Object.keys(map);
    const subpath = keys.find((key) => key.startsWith('.'));
    if (subpath !== undefined) {
      this.flagMalformed(place, `has the subpath ${quote(subpath)} among conditions`);
      return;
    }
    const takenAt = keys.indexOf(place.conditions.includes('module') ? 'import' : 'node');
    keys.forEach((key, index) => {
      const hides = (earlier: string): boolean => {
        if (key === 'types') return ['import', 'require', 'default'].includes(earlier) && !hasOwnTypes(map[earlier]);
        return earlier === 'default' || (key === 'module' && earlier === 'require');
      };
      const hider =
        ['types', 'module'].includes(key) || keys[index - 1] === 'default'
          ? keys.slice(0, index).find(hides)
          : undefined;
      if (hider)
        this.flagAt('npm/condition-order', [...place.pointer, key], `comes after "${hider}", which matches first`);

      const isFallback = key !== 'module' && (place.isFallback || (takenAt >= 0 && takenAt < index));
      this.visit(map[key], {
        ...place,
        isFallback,
        pointer: [...place.pointer, key],
        conditions: [...place.conditions, key],
      });
    });
  }

  private target(target: Target): void {
    const { path, pointer, subpath, conditions } = target;
    const { tree, entryPoints } = this.context;
    const isPattern = subpath.includes('*') && path.includes('*');
    if (isPattern && ++this.patterns * tree.files.size > MAX_PATTERN_TESTS) return;
    const files = isPattern ? matchPattern(tree, path) : [findFile(tree, path) ?? []].flat();
    this.targets.push(target);
    for (const file of files.slice(0, MAX_FILES_PER_PATTERN)) {
      // A pattern that only mirrors the package also exposes files that are meant for other tools.
      entryPoints.push({
        path: file,
        pointer,
        loader: isPattern && conditions.length === 0 ? 'other' : loaderOf(target),
      });
    }
    // Sources behind a custom condition are for the package's own development, and are often not shipped.
    if (files.length > 0 || !conditions.every((condition) => KNOWN_CONDITIONS.includes(condition))) return;
    if (isPattern) this.flagAt('npm/empty-pattern', pointer, `is ${quote(path)}, which matches no file of the package`);
    else
      flagAbsent(
        this.context,
        conditions.includes('types') || pointer[0] === 'imports' ? 'npm/missing-file' : 'npm/missing-entry-point',
        pointer,
        path,
      );
  }
}

/** Checks `exports` and `imports`, and gives the local targets of both. */
export function checkTargets(context: Context): Target[] {
  const { exports: exported, imports } = context.manifest.fields;
  const walker = new Walker(context);
  if (isObject(exported) && Object.keys(exported).every((key) => key.startsWith('.')))
    walker.subpaths('exports', exported);
  else if (exported !== undefined) walker.visit(exported, { pointer: ['exports'], subpath: '.', conditions: [] });
  if (isObject(imports)) walker.subpaths('imports', imports);
  return walker.targets;
}
