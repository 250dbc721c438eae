import type { Entry } from '../../archive/entry.js';
import type { Location } from '../../faults/fault.js';
import type { Package } from '../package.js';
import { ImportBudget } from './budget.js';
import type { CommonJsUse, Import } from './imports.js';
import type { Loader } from './loaders.js';
import type { Failure } from './resolver.js';
import { type Module, type ModuleTree, Sketch } from './sketch.js';
import { type SourceFile, SourceReader } from './source-reader.js';

/** A file from which the walk sets out. A format adds what it needs to know of each. */
export interface Start {
  path: string;
  loader: Loader;
}

/** A file that is loaded, and how. */
export interface Reached<From extends Start = Start> {
  path: string;
  entry: Entry;
  start: From;
  importer?: Reached<From>;
}

export interface BrokenImport<From extends Start = Start> extends Pick<Import, 'specifier' | 'kind' | 'timing'> {
  file: Reached<From>;
  failure: Failure;
  location: Location;
  /** Whether the file has `import` or `export` statements. */
  hasModuleSyntax: boolean;
}

/** A file that Node.js reads as an ES module, where the names of CommonJS do not exist. */
export interface MisreadFile<From extends Start = Start> {
  file: Reached<From>;
  use: CommonJsUse;
  location: Location;
  hasModuleSyntax: boolean;
}

/** What is wrong with the files that load from some starts. */
export interface ModuleGraph<From extends Start = Start> {
  broken: BrokenImport<From>[];
  misread: MisreadFile<From>[];
  /** The files at which a limit ended the walk. */
  unfollowed: Reached<From>[];
}

/** Follows what runs at load. It parses a file only if the sketch says that it may lead to a fault. */
class Walk<From extends Start> {
  readonly graph: ModuleGraph<From> = { broken: [], misread: [], unfollowed: [] };
  private readonly visited = new Set<Module>();
  /** One fault in a file is reported once, whichever loaders come across it. */
  private readonly reported = new Set<string>();
  private readonly reader: SourceReader;
  private readonly budget = new ImportBudget();

  constructor(
    pkg: Package,
    private readonly files: ModuleTree,
    private readonly sketch: Sketch,
  ) {
    const expected = sketch.modules.filter(({ leadsToSuspect, isSearched }) => leadsToSuspect && isSearched);
    this.reader = new SourceReader(pkg, new Set(expected.map(({ entry }) => entry)));
  }

  /** Breadth first, so that each chain is the shortest. */
  async from(start: From): Promise<void> {
    const queue: { module: Module; file: Reached<From> }[] = [];
    const reach = (path: string, importer?: Reached<From>): void => {
      const module = this.sketch.get(path, start.loader);
      if (!module?.leadsToSuspect || this.visited.has(module)) return;
      this.visited.add(module);
      queue.push({ module, file: { path, entry: module.entry, start, importer } });
    };
    reach(start.path);
    for (const { module, file } of queue) {
      const declared = this.files.scopes.declaredSyntax(file.path);
      const source =
        module.isSearched && !this.budget.isSpent ? await this.reader.read(file.entry, declared) : 'past-limit';
      if (typeof source !== 'string') {
        if (start.loader === 'node' && declared === 'esm') this.findCommonJs(file, source);
        for (const path of this.follow(file, source)) reach(path, file);
      }
      if ((source === 'past-limit' || this.budget.isSpent) && this.isFirst(file.path)) this.graph.unfollowed.push(file);
    }
  }

  private isFirst(key: string): boolean {
    return this.reported.size < this.reported.add(key).size;
  }

  private findCommonJs(file: Reached<From>, { commonJsUses, hasModuleSyntax, positionOf }: SourceFile): void {
    // A UMD wrapper tests for `exports` first. It does not throw then, but as an entry point it exports nothing.
    const mayBeWrapper = !file.importer && !hasModuleSyntax;
    const use =
      commonJsUses.find(({ timing }) => timing === 'load') ??
      commonJsUses.find(({ name }) => mayBeWrapper && (name === 'exports' || name === 'module'));
    if (!use) return;
    this.graph.misread.push({
      file,
      use,
      hasModuleSyntax,
      location: { entry: file.entry.path, ...positionOf(use.offset) },
    });
  }

  /** Records the imports of a file that fail, and gives the files that it loads at once. */
  private follow(file: Reached<From>, { imports, hasModuleSyntax, positionOf }: SourceFile): string[] {
    const loaded: string[] = [];
    // Those at load come first, so that a later import of the same file does not stand in for one.
    for (const timing of ['load', 'later'] as const) {
      for (const { specifier, kind, offset } of imports.filter((found) => found.timing === timing)) {
        if (this.budget.isSpent) return loaded;
        const { files, failure } = this.files.resolver.resolve(file.path, { specifier, kind }, file.start.loader);
        this.budget.spend(file.path, { files, failure });
        if (timing === 'load') loaded.push(...files);
        if (!failure || !this.isFirst(`${file.path}\n${specifier}`)) continue;
        const location = { entry: file.entry.path, ...positionOf(offset) };
        this.graph.broken.push({ file, specifier, kind, timing, failure, location, hasModuleSyntax });
      }
    }
    return loaded;
  }
}

/** A file that several starts reach belongs to the first, so the ones that matter most go first. */
export async function walkModules<From extends Start>(
  pkg: Package,
  files: ModuleTree,
  starts: readonly From[],
): Promise<ModuleGraph<From>> {
  const walk = new Walk<From>(pkg, files, new Sketch(files, starts));
  for (const start of starts) await walk.from(start);
  return walk.graph;
}
