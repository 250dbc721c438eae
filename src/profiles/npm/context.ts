import type { Pointer } from '../../model/rule.js';
import type { Manifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { resolveInside, type Tree } from '../../rules/tree.js';

/** A file that users load, and who loads it. */
export interface EntryPoint {
  path: string;
  pointer: Pointer;
  /** Node.js goes by extension and `type`; a bundler's `module` has to be an ES module. */
  loader: 'node' | 'module' | 'other';
}

export interface Context {
  pkg: Package;
  manifest: Manifest;
  tree: Tree;
  entryPoints: EntryPoint[];
}

/** The first of `path` and its endings that is a packed file. */
export function findFile(tree: Tree, path: string, endings: readonly string[] = ['']): string | undefined {
  const inside = resolveInside(path);
  return inside === undefined
    ? undefined
    : endings.map((ending) => `${inside}${ending}`.replace(/^\//, '')).find((candidate) => tree.has(candidate));
}

/** As Node.js resolves `main`. It never tries .cjs or .mjs. */
export function resolveMain(tree: Tree, path: string): string | undefined {
  return findFile(tree, path, ['', '.js', '.json', '.node', '/index.js', '/index.json', '/index.node']);
}

/** The declarations that TypeScript finds for a path, which may also name the script beside them. */
export function resolveTypes(tree: Tree, path: string): string | undefined {
  return (
    findFile(tree, path, ['', '.d.ts', '.ts', '/index.d.ts']) ?? findFile(tree, path.replace(/\.([cm]?)js$/, '.d.$1ts'))
  );
}

/** The packed files that a pattern matches. Every `*` stands for the same text, which may span folders. */
export function matchPattern(tree: Tree, pattern: string): string[] {
  const parts = pattern.replace(/^\.\//, '').split('*');
  const [prefix = ''] = parts;
  const fixedLength = parts.join('').length;
  return tree.paths.filter((path) => {
    const length = (path.length - fixedLength) / (parts.length - 1);
    return (
      length >= 1 && path.startsWith(prefix) && parts.join(path.slice(prefix.length, prefix.length + length)) === path
    );
  });
}
