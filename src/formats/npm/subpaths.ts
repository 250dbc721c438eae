import type { ImportRequest } from '../../package/modules/imports.js';
import type { IsActive } from '../../package/modules/package-map.js';
import { resolveExport } from '../../package/modules/package-map.js';
import type { Syntax } from '../../package/modules/syntax.js';
import { MODULE_SYNTAX } from '../../package/modules/syntax.js';
import { normalise, percentDecode } from '../../package/paths.js';
import { fieldsOf } from '../../util/fields.js';
import { memoize } from '../../util/memoize.js';
import type { NpmPackage } from './package-json.js';
import { findFile } from './resolve.js';

// The paths by which Node.js loads a package: `.` for its name, and `./a` for `name/a`.

export type Way = ImportRequest['kind'];
export const WAYS: readonly Way[] = ['require', 'import'];

/** Stands for a package without `exports`, in which every file can be named by its path. */
export const EVERY_FILE = './*';

const ACTIVE: Record<Way, IsActive> = {
  require: (condition) => condition === 'node' || condition === 'require',
  import: (condition) => condition === 'node' || condition === 'import',
};

export function hasExports({ manifest }: NpmPackage): boolean {
  return manifest.fields.exports != null;
}

/** Where `exports` sends a subpath, packed or not. */
export function exportedTarget({ manifest }: NpmPackage, subpath: string, way: Way): string | undefined {
  const target = resolveExport(manifest.fields.exports, subpath, ACTIVE[way]);
  return target === undefined ? undefined : percentDecode(target);
}

/** The packed file that a subpath loads. For a pattern, its target. */
export function resolveSubpath(npm: NpmPackage, subpath: string, way: Way): string | undefined {
  if (hasExports(npm)) {
    const target = exportedTarget(npm, subpath, way);
    return target === undefined || subpath.includes('*') ? target : findFile(npm.tree, target);
  }
  if (subpath.includes('*')) return subpath;
  const { files, failure } = npm.resolver.resolve(
    '',
    { specifier: subpath, kind: subpath === '.' ? 'require' : way },
    'node',
  );
  return failure ? undefined : files[0];
}

/** By what a script holds, or else by how Node.js will read it. Undefined for other files. */
export function syntaxOfScript({ tree, scopes }: NpmPackage, path: string): Syntax | undefined {
  if (!/\.[cm]?js$/.test(path)) return undefined;
  const [entry, declared] = [tree.get(path), scopes.declaredSyntax(normalise(path))];
  return declared === 'esm' || (entry && tree.fact(MODULE_SYNTAX, entry) === 'esm') ? 'esm' : 'cjs';
}

/** `require (CommonJS), import (ESM)`. Inventories store this text, and `waysIn` reads it back. */
export function describeSubpath(npm: NpmPackage, subpath: string): string {
  const ways = WAYS.flatMap((way) => {
    const file = resolveSubpath(npm, subpath, way);
    const syntax = file && syntaxOfScript(npm, file);
    return file === undefined ? [] : [syntax ? `${way} (${syntax === 'esm' ? 'ESM' : 'CommonJS'})` : way];
  });
  return ways.join(', ');
}

export function waysIn(description: string): { ways: Way[]; requiresCommonJs: boolean } {
  return {
    ways: WAYS.filter((way) => description.includes(way)),
    requiresCommonJs: description.includes('require (CommonJS)'),
  };
}

export const subpathsOf: (npm: NpmPackage) => string[] = memoize((npm) => {
  if (!hasExports(npm)) return [...(resolveSubpath(npm, '.', 'require') ? ['.'] : []), EVERY_FILE];
  const map = fieldsOf(npm.manifest.fields.exports);
  const keys = Object.keys(map).filter((key) => key.startsWith('.'));
  // Node.js has dropped the keys that end in a slash.
  return keys.length === 0 ? ['.'] : keys.filter((key) => map[key] !== null && !key.endsWith('/'));
});
