import type { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import type { Pointer } from '../../text/pointer.js';
import { fieldsOf, isObject, textOf, textsOf } from '../../util/fields.js';
import { findFile, resolveMain, resolveTypes } from './resolve.js';

/** A file that a top-level field of package.json names. */
export interface Reference {
  /** `bundler`: `module` or `browser`. `remap`: a value within `browser`. */
  role: 'main' | 'bundler' | 'cdn' | 'remap' | 'types' | 'bin';
  pointer: Pointer;
  written: string;
  /** The packed file that it leads to. */
  file: string | undefined;
}

const ROLE_OF_FIELD = { main: 'main', module: 'bundler', browser: 'bundler', unpkg: 'cdn', jsdelivr: 'cdn' } as const;

/** Where one pattern of `typesVersions` sends a path. */
function redirect(path: string, pattern: string, targets: unknown): string[] {
  const [prefix = '', suffix] = pattern.replace(/^\.\//, '').split('*', 2);
  const isMatch =
    suffix === undefined ? prefix === path || prefix === '.' : path.startsWith(prefix) && path.endsWith(suffix);
  if (!isMatch) return [];
  const starText = path.slice(prefix.length, path.length - (suffix?.length ?? 0));
  return textsOf(targets).map((target) => target.replace('*', () => starText));
}

/** The declarations at the path itself, or where `typesVersions` sends it for any version of TypeScript. */
function findTypes(tree: FileTree, written: string, typesVersions: unknown): string | undefined {
  const mappings = Object.values(fieldsOf(typesVersions)).flatMap((mapping) => Object.entries(fieldsOf(mapping)));
  const redirected = mappings.flatMap(([pattern, targets]) => redirect(written.replace(/^\.\//, ''), pattern, targets));
  return [written, ...redirected].map((path) => resolveTypes(tree, path)).find((file) => file !== undefined);
}

function commandPointers(bin: unknown): Pointer[] {
  if (Array.isArray(bin)) return bin.map((_, index) => ['bin', index]);
  return isObject(bin) ? Object.keys(bin).map((name) => ['bin', name]) : [['bin']];
}

export function findReferences(manifest: Manifest, tree: FileTree): Reference[] {
  const references: Reference[] = [];
  const add = (role: Reference['role'], pointer: Pointer, resolve: (written: string) => string | undefined): void => {
    const written = textOf(manifest.get(...pointer));
    if (written !== '') references.push({ role, pointer, written, file: resolve(written) });
  };
  const { browser, typesVersions, bin } = manifest.fields;
  for (const [field, role] of Object.entries(ROLE_OF_FIELD)) add(role, [field], (path) => resolveMain(tree, path));
  for (const [key, target] of Object.entries(fieldsOf(browser)))
    if (textOf(target).startsWith('./')) add('remap', ['browser', key], (path) => resolveMain(tree, path));
  for (const field of ['types', 'typings']) add('types', [field], (path) => findTypes(tree, path, typesVersions));
  for (const pointer of commandPointers(bin)) add('bin', pointer, (path) => findFile(tree, path));
  return references;
}
