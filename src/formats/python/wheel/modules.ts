import { posix } from 'node:path';
import type { Entry } from '../../../archive/entry.js';
import type { FileTree } from '../../../package/file-tree.js';
import { memoize } from '../../../util/memoize.js';
import { PythonModule } from '../source/module.js';
import { scanPython } from '../source/statements.js';

/** Something in site-packages that an import can name. */
export interface WheelModule {
  /** Dotted. */
  name: string;
  /** `compiled`: an extension or bytecode. `namespace`: a folder without an __init__.py. */
  kind: 'package' | 'compiled' | 'source' | 'namespace';
  /** In site-packages. For a package, that of its __init__.py. */
  path: string;
  entry?: Entry;
}

/** The order in which Python looks for a name. */
const PRECEDENCE: WheelModule['kind'][] = ['package', 'compiled', 'source', 'namespace'];
const MODULE_FILE = /^(?:(.+)\/)?([^/.]+)\.(?:(py)|pyc|(?:[\w-]+\.)?(?:so|pyd))$/s;
/** Deeper folders hold no module that anything imports. */
const MAX_DEPTH = 40;
/** The statements and strings of all modules together, which stay in memory. */
const MAX_PIECES = 1_500_000;

/** The modules of a wheel, by their dotted names. Each is parsed when it is first asked for. */
export class WheelModules {
  readonly byName: Map<string, WheelModule> = new Map();
  private piecesLeft = MAX_PIECES;

  /** Undefined for a module without source, and for one that is past a limit or is no Python. */
  readonly parse: (module: WheelModule) => PythonModule | undefined = memoize(({ path, entry }) => {
    const bytes = entry && path.endsWith('.py') ? this.tree.bytes(entry) : undefined;
    const source = bytes && this.piecesLeft > 0 ? scanPython(bytes) : undefined;
    this.piecesLeft -= source ? source.statements.length + source.strings.length : 0;
    return source && new PythonModule(source);
  });

  constructor(
    private readonly tree: FileTree,
    library: ReadonlyMap<string, Entry>,
  ) {
    const folders = new Set<string>();
    for (const [path, entry] of library) {
      const [, folder = '', stem, isSource] = MODULE_FILE.exec(path) ?? [];
      folders.add(path.slice(0, Math.max(0, path.lastIndexOf('/'))));
      if (stem === undefined || folder.includes('.')) continue;
      const name = (stem === '__init__' ? folder : posix.join(folder, stem)).replaceAll('/', '.');
      this.add({ name, kind: !isSource ? 'compiled' : stem === '__init__' ? 'package' : 'source', path, entry });
    }
    for (const folder of folders) {
      const parts = folder.includes('.') ? [] : folder.split('/', MAX_DEPTH);
      for (let depth = parts.length; depth > 0 && folder !== ''; depth--)
        this.add({ name: parts.slice(0, depth).join('.'), kind: 'namespace', path: parts.slice(0, depth).join('/') });
    }
  }

  private add(module: WheelModule): void {
    const rival = this.byName.get(module.name);
    if (!rival || PRECEDENCE.indexOf(module.kind) < PRECEDENCE.indexOf(rival.kind))
      this.byName.set(module.name, module);
  }

  /** The modules that an import of a dotted name loads, outermost first, as far as they are packed. */
  along(name: string): WheelModule[] {
    const parts = name.split('.', MAX_DEPTH);
    const found = parts.map((_, index) => this.byName.get(parts.slice(0, index + 1).join('.')));
    const absentAt = found.indexOf(undefined);
    return found.slice(0, absentAt < 0 ? undefined : absentAt) as WheelModule[];
  }

  /** Whether nothing but this wheel's files can supply what lies below some modules. */
  areClosed(modules: readonly WheelModule[]): boolean {
    const isClosed = (module: WheelModule, index: number): boolean =>
      module.kind === 'namespace' ? index < modules.length - 1 : this.parse(module)?.bendsImports === false;
    return modules.length > 0 && modules.every(isClosed);
  }

  /** Whether `from module import name` can work. */
  mayHave(module: WheelModule, name: string): boolean {
    return this.byName.has(`${module.name}.${name}`) || (this.parse(module)?.mayBind(name, module.name) ?? true);
  }
}
