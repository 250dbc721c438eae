import { satisfies } from '@renovatebot/pep440/lib/specifier.js';
import type { FaultDetails } from '../../../../faults/fault.js';
import { MAX_FAULTS_PER_RULE } from '../../../../faults/fault-log.js';
import { isSamplePath } from '../../../../package/samples.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import { groupBy } from '../../../../util/collections.js';
import { memoize } from '../../../../util/memoize.js';
import standardLibrary from '../../lists/standard-library.json' with { type: 'json' };
import { normalName, VENDORED } from '../../names.js';
import { isSpecifierSet } from '../../requirements.js';
import { findFileReads } from '../../source/file-reads.js';
import type { Wheel } from '../dist-info.js';
import { fixFor, requirementsOf } from '../dist-info.js';
import type { ImportGraph, OpenImport } from '../import-graph.js';
import { followImports, importChain } from '../import-graph.js';

const STANDARD_LIBRARY = new Set([...standardLibrary.modules, '__main__']);
/** Modules that a developer's machine nearly always has, by the project that brings each. */
const OFTEN_FORGOTTEN = new Map([
  ['typing_extensions', 'typing_extensions'],
  ['pkg_resources', 'setuptools'],
  ['setuptools', 'setuptools'],
  ['packaging', 'packaging'],
  ['six', 'six'],
]);

const NEWEST_MINOR = 30;

function projectOf({ name, distribution }: Wheel): string {
  return normalName(distribution?.metadata.value('Name') || (name?.project ?? ''));
}

const graphOf = memoize((wheel: Wheel): ImportGraph => {
  const scripts = (wheel.entryPoints?.scripts ?? []).filter(({ needsExtras }) => !needsExtras);
  return followImports(
    wheel.modules,
    projectOf(wheel),
    scripts.flatMap(({ module }) => module ?? []),
  );
});

function locationOf({ from, name, line }: OpenImport): FaultDetails {
  return { entry: from.module.entry?.path, line, subject: name };
}

export const wheelMissingImport: Rule<Wheel> = {
  id: 'wheel/missing-import',
  class: 'schema_error',
  level: 'error',
  summary: 'The main package, or a script, imports at load a module of its own that is not in the wheel.',
  why: 'The wheel installs, and the import fails with ImportError.',
  example: 'demo/__init__.py:1: "demo" → "demo.a": The module is not in the wheel.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    // A project may put a subpackage into another's folder, as `a-b` does with `a.b`.
    const required = new Set(requirementsOf(wheel).map(({ name }) => normalName(name)));
    const isRequired = (name: string): boolean =>
      name
        .split('.', 4)
        .some((_, index, parts) => index > 0 && required.has(normalName(parts.slice(0, index + 1).join('.'))));
    const firstAbsent = (name: string): string => name.split('.', wheel.modules.along(name).length + 1).join('.');
    for (const [absent] of groupBy(graphOf(wheel).absent, ({ name }) => firstAbsent(name)).values()) {
      if (absent && !isRequired(absent.name))
        report(msg`${importChain(absent.from, absent.name)}: The module is not in the wheel.`, {
          ...locationOf(absent),
          fix: fixFor(wheel, 'module'),
        });
    }
  },
};

export const wheelUndefinedName: Rule<Wheel> = {
  id: 'wheel/undefined-name',
  class: 'schema_error',
  level: 'error',
  summary: 'The main package, or a script, imports at load a name that one of its own modules does not define.',
  why: 'The wheel installs, and the import fails with ImportError.',
  example: 'demo/__init__.py:1: "demo" → "demo.a.gone": The module does not define this name.',
  fix: 'Correct the import. If the source is right, delete the `build` folder, which has an old copy of the module.',
  check(wheel, report): void {
    for (const open of graphOf(wheel).undefinedNames.slice(0, MAX_FAULTS_PER_RULE))
      report(msg`${importChain(open.from, open.name)}: The module does not define this name.`, locationOf(open));
  },
};

export const wheelUndeclaredImport: Rule<Wheel> = {
  id: 'wheel/undeclared-import',
  class: 'schema_error',
  level: 'warning',
  summary:
    'The package imports at load another project, and has no dependencies; or it imports setuptools, packaging, six or typing_extensions, and does not depend on it.',
  why: 'The import fails in a fresh environment.',
  example: 'demo/__init__.py:1: "demo" → "six": No dependency brings "six".',
  fix: 'Add the project to `dependencies`. If it is there, check that the build did not lose the file that lists them.',
  check(wheel, report): void {
    const required = requirementsOf(wheel)
      .filter(({ isExtra }) => !isExtra)
      .map(({ name }) => normalName(name));
    const { foreign, reached } = graphOf(wheel);
    const topOf = ({ name }: OpenImport): string => name.split('.')[0] ?? '';
    const others = foreign.filter(
      (imported) => !STANDARD_LIBRARY.has(topOf(imported)) && !VENDORED.test(imported.from.module.path),
    );
    // A plug-in is run by the tool that it is named after, which brings its own dependencies.
    const ownWords = projectOf(wheel).replace('contrib', '_').split('_');
    if (
      required.length === 0 &&
      others.some((imported) => ownWords.includes(topOf(imported).toLowerCase().replace(/^_/, '')))
    )
      return;

    const open = others.filter((imported) => {
      const project = OFTEN_FORGOTTEN.get(topOf(imported));
      return required.length === 0 || (project !== undefined && !required.includes(project));
    });
    if (
      open.length === 0 ||
      reached.some(({ module, importer }) => !importer && wheel.modules.parse(module)?.bendsSearchPath)
    )
      return;
    for (const [top, [first]] of groupBy(open, topOf))
      if (first)
        report(msg`${importChain(first.from, first.name)}: No dependency brings ${quote(top)}.`, {
          ...locationOf(first),
          sharesCause: required.length === 0,
        });
  },
};

/** The N of the oldest Python 3.N that the wheel installs on, if it names one. */
function oldestPython({ name, distribution }: Wheel): number | undefined {
  const specifiers = distribution?.metadata.value('Requires-Python') ?? '';
  const admits = (minor: number): boolean =>
    ['0', '99'].some((patch) => satisfies(`3.${minor}.${patch}`, specifiers.replace(/,\s*$/, '')));
  const declared =
    specifiers && specifiers.length < 200 && isSpecifierSet(specifiers)
      ? [...Array(NEWEST_MINOR).keys()].find(admits)
      : 0;
  const tagged = Math.min(...(name?.pythons ?? ['']).map((tag) => Number(/^[a-z]+3(\d+)$/.exec(tag)?.[1] ?? 0)));
  return declared === undefined || (!specifiers && tagged === 0) ? undefined : Math.max(declared, tagged);
}

export const wheelNewerSyntax: Rule<Wheel> = {
  id: 'wheel/newer-syntax',
  class: 'schema_error',
  level: 'error',
  summary:
    'A module that is loaded with the package has syntax that the oldest Python in `Requires-Python` cannot read.',
  why: 'pip installs the wheel on that Python, and the import fails with SyntaxError.',
  example:
    'demo/__init__.py:1: "demo": The module uses the := operator, from Python 3.8, but the wheel installs on 3.7.',
  fix: 'Raise `requires-python`, or do without the syntax.',
  check(wheel, report): void {
    const oldest = oldestPython(wheel);
    for (const reached of oldest === undefined || oldest >= 12 ? [] : graphOf(wheel).reached) {
      const syntax = wheel.modules.parse(reached.module)?.findSyntaxAbove(oldest ?? 0);
      if (!syntax) continue;
      report(
        msg`${importChain(reached)}: The module uses ${syntax.what}, from Python 3.${syntax.minor}, but the wheel installs on 3.${oldest}.`,
        {
          entry: reached.module.entry?.path,
          line: syntax.line,
          sharesCause: true,
        },
      );
    }
  },
};

export const wheelMissingData: Rule<Wheel> = {
  id: 'wheel/missing-data',
  class: 'schema_error',
  level: 'error',
  summary:
    'A module opens at load a file beside itself that is not in the wheel. If the module is not loaded with the package, this is a warning.',
  why: 'The import fails with FileNotFoundError.',
  example: 'demo/__init__.py:2: The module opens "demo/words.txt", which is not in the wheel.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    const { tree, library, modules } = wheel;
    const reached = new Set(graphOf(wheel).reached.map(({ module }) => module));
    for (const module of modules.byName.values()) {
      const bytes = module.entry && module.path.endsWith('.py') ? tree.bytes(module.entry) : undefined;
      if (!bytes?.includes('__file__') || !['open(', 'open (', '.read_'].some((call) => bytes.includes(call))) continue;
      // Such a module serves the build or the tests, which run in the source tree.
      if (
        !reached.has(module) &&
        (isSamplePath(module.path) ||
          /(?:^|\/)(?:setup|conf|conftest)\.py$/.test(module.path) ||
          bytes.includes('cffi'))
      )
        continue;
      const source = modules.parse(module)?.source;
      for (const { path, line, kind } of source ? findFileReads(source, module.path, 'module') : []) {
        if (kind !== 'file' || library.has(path)) continue;
        report(msg`The module opens ${quote(path)}, which is not in the wheel${tree.caseNote(path)}.`, {
          entry: module.entry?.path,
          line,
          subject: path,
          severity: reached.has(module) ? undefined : 'warning',
          fix: path.includes('/')
            ? fixFor(wheel, 'data')
            : 'Move the file into the package: one from the root of the project is not installed.',
        });
      }
    }
  },
};

export const wheelShadowedModule: Rule<Wheel> = {
  id: 'wheel/shadowed-module',
  class: 'schema_error',
  level: 'warning',
  summary: 'A module lies beside a package of the same name.',
  why: 'Python imports only the package. One of the two is most often left over from an earlier build.',
  example: 'demo.py: The package "demo/" hides this module.',
  fix: 'Delete the `build` folder, and build again.',
  check({ library }, report): void {
    for (const [path, entry] of library) {
      const folder = path.endsWith('.py') ? `${path.slice(0, -'.py'.length)}/` : undefined;
      if (folder && library.has(`${folder}__init__.py`) && !isSamplePath(path))
        report(msg`The package ${quote(folder)} hides this module.`, { entry: entry.path });
    }
  },
};

export const wheelUnfollowedImports: Rule<Wheel> = {
  id: 'wheel/unfollowed-imports',
  class: 'size_limit_exceeded',
  level: 'note',
  summary: 'A module is past a limit on size, or its brackets do not add up, so its imports were not followed.',
  why: 'A fault behind that module goes unnoticed.',
  example: 'demo/__init__.py: "demo": The module is too large or is not well-formed, so its imports were not followed.',
  fix: 'The wheel may well be sound. To be sure, install it and import it in a test.',
  check(wheel, report): void {
    for (const reached of graphOf(wheel).reached) {
      const { entry, path } = reached.module;
      if (entry && path.endsWith('.py') && !wheel.modules.parse(reached.module))
        report(
          msg`${importChain(reached)}: The module is too large or is not well-formed, so its imports were not followed.`,
          {
            entry: entry.path,
            sharesCause: true,
          },
        );
    }
  },
};
