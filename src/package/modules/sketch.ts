import type { Entry } from '../../archive/entry.js';
import type { FileTree } from '../file-tree.js';
import { ImportBudget } from './budget.js';
import type { Loader } from './loaders.js';
import { DECLARATION_FILE, isScript, MENTIONS, mentionsIn } from './mentions.js';
import type { Resolver } from './resolver.js';
import type { Scopes } from './scopes.js';

/** The packed files, and how to get from one to the next. */
export interface ModuleTree {
  tree: FileTree;
  scopes: Scopes;
  resolver: Resolver;
}

/** A file as one loader reads it. */
export interface Module {
  path: string;
  entry: Entry;
  loader: Loader;
  importers: Module[];
  /** False if the file was too large to search, or lay past a limit. */
  isSearched: boolean;
  /** It, or a file that it may lead to, could be at fault. */
  leadsToSuspect: boolean;
}

/** The module graph by the files' mentions. It has every edge of the real graph, and some more. */
export class Sketch {
  private readonly byKey = new Map<string, Module>();
  private readonly budget = new ImportBudget();

  constructor(
    private readonly files: ModuleTree,
    starts: readonly { path: string; loader: Loader }[],
  ) {
    for (const { path, loader } of starts) this.add(path, loader);
    const suspects: Module[] = [];
    // Both loops also reach what is added while they run.
    for (const module of this.byKey.values()) if (this.search(module)) suspects.push(module);
    for (const module of suspects) {
      if (module.leadsToSuspect) continue;
      module.leadsToSuspect = true;
      for (const importer of module.importers) suspects.push(importer);
    }
  }

  get modules(): Module[] {
    return [...this.byKey.values()];
  }

  get(path: string, loader: Loader): Module | undefined {
    return this.byKey.get(`${loader} ${path}`);
  }

  /** Undefined for an asset, or a source in another language: the walk ends there. */
  private add(path: string, loader: Loader): Module | undefined {
    const known = this.get(path, loader);
    const entry = this.files.tree.files.get(path);
    if (known || !entry || !(loader === 'typescript' ? DECLARATION_FILE.test(path) : isScript(path))) return known;
    const module = { path, entry, loader, importers: [], isSearched: false, leadsToSuspect: false };
    this.byKey.set(`${loader} ${path}`, module);
    return module;
  }

  /** Adds what a file mentions, and tells whether the file is suspect. */
  private search(module: Module): boolean {
    const { tree, scopes, resolver } = this.files;
    const { path, entry, loader } = module;
    const mentions = this.budget.isSpent ? undefined : mentionsIn(tree, entry);
    if (!mentions) return true;
    module.isSearched = true;
    let isSuspect =
      loader === 'node' && tree.fact(MENTIONS, entry)?.mayUseCommonJs === true && scopes.declaredSyntax(path) === 'esm';
    for (const mention of mentions) {
      if (this.budget.isSpent) return true;
      const resolution = resolver.resolve(path, mention, loader);
      this.budget.spend(path, resolution);
      for (const file of resolution.files) this.add(file, loader)?.importers.push(module);
      isSuspect ||= resolution.failure !== undefined;
    }
    return isSuspect;
  }
}
