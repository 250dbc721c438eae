import { isBuiltin } from 'node:module';
import { fieldsOf, textOf } from '../../util/fields.js';
import type { FileTree } from '../file-tree.js';
import { percentDecode, resolveInside } from '../paths.js';
import type { ImportRequest } from './imports.js';
import { candidatesFor, conditionsOf, ENTRY_FIELDS, findForPlatforms, type Loader } from './loaders.js';
import { resolveExport, resolveInMap } from './package-map.js';
import type { Scopes } from './scopes.js';

/** Why an import leads nowhere. */
export type Failure =
  | { problem: 'absent'; path: string }
  /** Node.js needs the file's full name. A bundler would find it. */
  | { problem: 'extension'; file: string }
  | { problem: 'outside' }
  | { problem: 'unmapped'; field: 'exports' | 'imports' }
  | { problem: 'package'; name: string };

export interface Resolution {
  /** The packed files that are loaded. None for a built-in or another package. */
  files: string[];
  failure?: Failure;
}

/** What the place where a package is installed gives it. */
export interface Host {
  provides(packageName: string): boolean;
  /** Packages are looked up in the package's own `node_modules`, and followed there. */
  bundlesPackages: boolean;
}

interface Lookup extends ImportRequest {
  from: string;
  loader: Loader;
}

const EXTERNAL: Resolution = { files: [] };
const MAX_NODE_MODULES_DEPTH = 40;
const RELATIVE = /^\.\.?(?:[\\/]|$)/;
/** `/@id` is a module that Vite makes up. */
const MACHINE_PATH = /^(?:\/(?![@/])|[A-Za-z]:[\\/]|file:)/;
/** Not a URL, a scheme, a loader of webpack, or a module that a framework or a generator makes up, such as `$app`. */
const PACKAGE_PATH = /^[\w@~][\w@./~+-]*$/;

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

function failed(failure: Failure): Resolution {
  return { files: [], failure };
}

/** `@a/b` and `./c` for `@a/b/c`. */
export function splitPackageName(specifier: string): { name: string; subpath: string } {
  const [name = ''] = /^(?:@[^/]+\/)?[^/?]*/.exec(specifier) ?? [];
  return { name, subpath: `.${specifier.slice(name.length)}` };
}

/** Resolves imports among the packed files, as Node.js, a bundler or TypeScript would once they are installed. */
export class Resolver {
  /** What the `browser` and `react-native` maps replace. */
  private readonly remapped: Set<string>;

  constructor(
    private readonly tree: FileTree,
    private readonly scopes: Scopes,
    private readonly host: Host,
  ) {
    const maps = ['browser', 'react-native'].map((field) => fieldsOf(scopes.root.fields[field]));
    this.remapped = new Set(maps.flatMap(Object.keys).map((key) => key.replace(/^\.\/|\.js$/g, '')));
  }

  resolve(from: string, request: ImportRequest, loader: Loader): Resolution {
    const isUrl = loader === 'node' && request.kind === 'import';
    const hasQuery = isUrl || loader !== 'node';
    const specifier = hasQuery ? request.specifier.replace(/(?!^)[?#][^/]*$/, '') : request.specifier;
    const lookup = { from, loader, kind: request.kind, specifier };
    if (RELATIVE.test(specifier))
      return this.resolvePath(folderOf(from) + (isUrl ? percentDecode(specifier) : specifier), lookup);
    // Which types a project has installed is its own choice.
    if (loader === 'typescript') return EXTERNAL;
    if (MACHINE_PATH.test(specifier)) return failed({ problem: 'outside' });
    return specifier.startsWith('#') ? this.resolveAlias(lookup) : this.resolvePackage(lookup);
  }

  /** The files that a loader takes for a path from the root, as a field of package.json gives one. */
  findEntry(path: string, loader: Loader): string[] {
    return this.resolvePath(path, { from: '', specifier: path, kind: 'require', loader }).files;
  }

  private readonly findFirst = (paths: readonly string[]): string | undefined =>
    paths.find((path) => this.tree.files.has(path));

  private findFile(path: string, loader: Loader): string[] | undefined {
    if (loader === 'metro') return findForPlatforms(path, this.findFirst);
    const file = this.findFirst(candidatesFor(loader, path));
    return file === undefined ? undefined : [file];
  }

  private findInFolder(path: string, loader: Loader): string[] | undefined {
    const folder = path === '' ? '' : `${path}/`;
    const fields = this.scopes.fieldsAt(folder);
    const named = ENTRY_FIELDS[loader].filter((field) => textOf(fields[field]) !== '');
    const mains = named.flatMap((field) => resolveInside(folder + textOf(fields[field])) ?? []);
    for (const candidate of [...mains.flatMap((main) => [main, `${main}/index`]), `${folder}index`]) {
      const files = this.findFile(candidate, loader);
      if (files) return files;
    }
    return undefined;
  }

  private findFileOrFolder(path: string, isFolder: boolean, loader: Loader): string[] | undefined {
    return (isFolder ? undefined : this.findFile(path, loader)) ?? this.findInFolder(path, loader);
  }

  /** `isExact`: no extension is added, as for a target of `exports`. */
  private resolvePath(written: string, { loader, kind }: Lookup, isExact: boolean = kind === 'import'): Resolution {
    const path = resolveInside(written);
    if (path === undefined) return failed({ problem: 'outside' });
    if (loader !== 'node' && this.remapped.has(path.replace(/\.js$/, ''))) return EXTERNAL;
    const isFolder = /(?:^|\/)\.{0,2}$/.test(written);
    const findExact = (): string[] | undefined => (!isFolder && this.tree.files.has(path) ? [path] : undefined);
    const files = loader === 'node' && isExact ? findExact() : this.findFileOrFolder(path, isFolder, loader);
    if (files) return { files };
    const [file] = (loader === 'node' && this.findFileOrFolder(path, isFolder, 'bundler')) || [];
    if (file !== undefined) return { files: [file], failure: { problem: 'extension', file } };
    return failed({ problem: 'absent', path });
  }

  private resolveAlias(lookup: Lookup): Resolution {
    const { from, specifier, loader, kind } = lookup;
    const nearest = this.scopes.nearest(from);
    const { folder, fields } = loader === 'node' || nearest.fields.imports ? nearest : this.scopes.root;
    const target = resolveInMap(fieldsOf(fields.imports), specifier, conditionsOf(loader, kind));
    // Frameworks give their bundler aliases of this shape.
    if (target === undefined) return loader === 'node' ? failed({ problem: 'unmapped', field: 'imports' }) : EXTERNAL;
    if (RELATIVE.test(target)) return this.resolvePath(folder + percentDecode(target), lookup, true);
    return this.resolvePackage({ ...lookup, specifier: target });
  }

  private resolvePackage(lookup: Lookup): Resolution {
    const { from, specifier, loader } = lookup;
    if (!PACKAGE_PATH.test(specifier) || isBuiltin(specifier)) return EXTERNAL;
    const { name, subpath } = splitPackageName(specifier);
    if (this.host.provides(name) || (loader !== 'node' && this.remapped.has(name))) return EXTERNAL;
    const packed = this.findPackedPackage(from, name);
    if (packed !== undefined) return this.host.bundlesPackages ? this.resolveWithin(packed, subpath, lookup) : EXTERNAL;
    return name === this.scopes.root.fields.name
      ? this.resolveWithin('', subpath, lookup)
      : failed({ problem: 'package', name });
  }

  /** The folder of a package in the nearest `node_modules` that has it. */
  private findPackedPackage(from: string, name: string): string | undefined {
    const folders = from.split('/', MAX_NODE_MODULES_DEPTH);
    const homes = folders.map((_, depth) => [...folders.slice(0, depth), 'node_modules', name, ''].join('/'));
    return homes.findLast((home) => this.findFirst([`${home}package.json`, `${home}index.js`]));
  }

  private resolveWithin(folder: string, subpath: string, lookup: Lookup): Resolution {
    const { loader, kind } = lookup;
    const exported = this.scopes.fieldsAt(folder).exports;
    if (exported == null) return this.resolvePath(folder + subpath, lookup, subpath !== '.' && kind === 'import');
    const target = resolveExport(exported, subpath, conditionsOf(loader, kind));
    if (target !== undefined) return this.resolvePath(folder + percentDecode(target), lookup, true);
    // Each bundler has conditions of its own.
    return loader === 'node' ? failed({ problem: 'unmapped', field: 'exports' }) : EXTERNAL;
  }
}
