import { chainOf, Message } from '../../../text/message.js';
import { normalName } from '../names.js';
import type { WheelModule, WheelModules } from './modules.js';

/** A module that is loaded with the main package or with a script. */
export interface ReachedModule {
  module: WheelModule;
  importer?: ReachedModule;
}

/** An import that runs at load, of something that the wheel does not have. */
export interface OpenImport {
  from: ReachedModule;
  /** Dotted. */
  name: string;
  line: number;
}

export interface ImportGraph {
  reached: ReachedModule[];
  /** Of the wheel's own packages. */
  absent: OpenImport[];
  /** Names that `from` takes of a plain module of the wheel, which does not define them. */
  undefinedNames: OpenImport[];
  /** Of other top-level names, the standard library among them. */
  foreign: OpenImport[];
}

/** The largest real packages load about 20,000 names. */
const MAX_IMPORTED_NAMES = 300_000;
const NOT_MAIN = /^(?:_|(?:tests?|docs?|examples?|scripts|benchmarks?|build|setup|conftest)$)/;

/** The package that is named like the project, or else the only one there is. */
function findMainModule({ byName }: WheelModules, project: string): WheelModule | undefined {
  const real = [...byName.values()].filter(({ kind, name }) => kind !== 'namespace' && name !== '');
  const namesake = real.find(({ name }) => normalName(name) === project);
  const isOutermost = ({ name }: WheelModule): boolean =>
    name
      .split('.')
      .every((_, index, parts) => index === 0 || byName.get(parts.slice(0, index).join('.'))?.kind === 'namespace');
  const outermost = namesake ? [namesake] : real.filter((module) => !NOT_MAIN.test(module.name) && isOutermost(module));
  return outermost.length === 1 ? outermost[0] : undefined;
}

/** Undefined for a relative import that climbs out of the top-level package. */
function absoluteName(written: string, { name, kind }: WheelModule): string | undefined {
  const level = written.length - written.replace(/^\.+/, '').length;
  if (level === 0) return written;
  const parts = name.split('.');
  const kept = parts.length - level + (kind === 'package' ? 1 : 0);
  return kept > 0 ? [...parts.slice(0, kept), written.slice(level)].filter(Boolean).join('.') : undefined;
}

/** Follows the imports that run at load, from the project's main package and from the modules of its scripts. */
export function followImports(modules: WheelModules, project: string, scriptModules: readonly string[]): ImportGraph {
  const graph: ImportGraph = { reached: [], absent: [], undefinedNames: [], foreign: [] };
  const visited = new Set<WheelModule>();
  const load = (name: string, importer?: ReachedModule): WheelModule[] => {
    const along = modules.along(name);
    for (const module of along.filter((candidate) => !visited.has(candidate))) {
      visited.add(module);
      graph.reached.push({ module, importer });
    }
    return along;
  };
  for (const name of [findMainModule(modules, project)?.name ?? [], scriptModules].flat()) load(name);

  let namesLeft = MAX_IMPORTED_NAMES;
  for (const from of graph.reached) {
    const parsed = modules.parse(from.module);
    for (const { module: written, names, line } of parsed?.imports ?? []) {
      const name = absoluteName(written, from.module);
      namesLeft -= 1 + names.length;
      if (name === undefined || namesLeft < 0) continue;
      const along = load(name, from);
      const target = along.at(-1);
      if (!target) graph.foreign.push({ from, name, line });
      const isWhole = target?.name === name;
      for (const inner of isWhole ? names : [])
        if (modules.byName.has(`${name}.${inner}`)) load(`${name}.${inner}`, from);

      const lacking = !isWhole
        ? [name]
        : names
            .filter((inner) => target.kind !== 'namespace' && inner !== '*' && !modules.mayHave(target, inner))
            .map((inner) => `${name}.${inner}`);
      const list = isWhole && target.kind === 'source' ? graph.undefinedNames : graph.absent;
      if (lacking.length > 0 && modules.areClosed(along) && !parsed?.bendsImports)
        for (const absent of lacking) list.push({ from, name: absent, line });
    }
  }
  return graph;
}

/** `"demo" → "demo.a"`, and then the name that is imported there. */
export function importChain(reached: ReachedModule, imported?: string): Message {
  return new Message(() => {
    const names = imported === undefined ? [] : [imported];
    for (let link: ReachedModule | undefined = reached; link; link = link.importer) names.push(link.module.name);
    return [chainOf(names.reverse())];
  });
}
