import type { FileTree } from '../../package/file-tree.js';
import { resolveInside } from '../../package/paths.js';

/** The first of `path` and its endings that is a packed file. */
export function findFile(tree: FileTree, path: string, endings: readonly string[] = ['']): string | undefined {
  const inside = resolveInside(path);
  if (inside === undefined) return undefined;
  return endings.map((ending) => `${inside}${ending}`.replace(/^\//, '')).find((candidate) => tree.has(candidate));
}

/** As Node.js resolves `main`. It never tries .cjs or .mjs. */
export function resolveMain(tree: FileTree, path: string): string | undefined {
  return findFile(tree, path, ['', '.js', '.json', '.node', '/index.js', '/index.json', '/index.node']);
}

/** `a.d.mts` for `a.mjs`. */
export function declarationsBeside(script: string): string {
  return script.replace(/\.([cm]?)js$/, '.d.$1ts');
}

/** The declarations that TypeScript finds for a path, which may also name the script beside them. */
export function resolveTypes(tree: FileTree, path: string): string | undefined {
  return findFile(tree, path, ['', '.d.ts', '.ts', '/index.d.ts']) ?? findFile(tree, declarationsBeside(path));
}

/** The packed files that a pattern matches. Every `*` stands for the same text, which may span folders. */
export function matchPattern(tree: FileTree, pattern: string): string[] {
  const parts = pattern.replace(/^\.\//, '').split('*');
  const [prefix = ''] = parts;
  const stars = parts.length - 1;
  const fixedLength = parts.join('').length;
  return tree.paths.filter((path) => {
    const starLength = (path.length - fixedLength) / stars;
    if (starLength < 1 || !path.startsWith(prefix)) return false;
    return parts.join(path.slice(prefix.length, prefix.length + starLength)) === path;
  });
}
