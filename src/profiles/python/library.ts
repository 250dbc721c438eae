import type { Entry } from '../../archive/entry.js';
import { quote, quoteSome } from '../../model/text.js';
import { groupBy } from '../../model/values.js';
import type { Package } from '../../rules/package.js';
import { SHA256 } from '../../rules/probes.js';
import type { Tree } from '../../rules/tree.js';
import { NATIVE_LIBRARY } from './debug-symbols.js';
import { flag } from './rules.js';

const DATA_FOLDERS = ['purelib', 'platlib', 'headers', 'scripts', 'data'];
const GENERIC_NAMES =
  '.eggs .nox .tox .venv app build cli data dist doc docs example examples lib scripts src test tests venv'.split(' ');
const MODULE = /\.(?:pyi?|so|pyd)$/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;
/** Frameworks load these by file name, not by import. */
const LOADED_BY_NAME =
  /(?:^|\/)(?:migrations|versions|templates?|__pyinstaller|_pyinstaller)\/|(?:^|\/)(?:hook-[^/]*|__[^/]*__)\.py$/;

/** The files that land in site-packages, by their path there. */
export function libraryOf(tree: Tree): Map<string, Entry> {
  const files = [...tree.files].map(
    ([path, entry]) => [path.replace(/^[^/]+\.data\/(?:pure|plat)lib\//, ''), entry] as const,
  );
  return new Map(files.filter(([path]) => !/^[^/]+\.(?:dist-info|data)\//.test(path)));
}

function checkTopLevel(pkg: Package, library: ReadonlyMap<string, Entry>, project: string): void {
  const byTop = groupBy(library, ([path]) => path.split('/', 1)[0] ?? '');
  for (const [top, members] of byTop) {
    const file = library.get(top);
    const where = { entry: file?.path ?? `${top}/` };
    const name = file ? top.replace(/\.py$/, '') : top;
    if (top === '__init__.py')
      flag(pkg, 'wheel/top-level-init', 'The file would make site-packages itself a package.', where);
    else if (GENERIC_NAMES.includes(name) && name !== project)
      flag(
        pkg,
        'wheel/generic-name',
        `The top-level name ${quote(name)} is shared with every project that makes the same slip.`,
        where,
      );
    else if (file && !MODULE.test(top) && !/\.(?:pth|start|py[co])$/.test(top))
      flag(pkg, 'wheel/top-level-file', 'The file is installed straight into site-packages.', where);
    else if (!file && !top.endsWith('.libs') && !members.some(([path]) => MODULE.test(path)))
      flag(pkg, 'wheel/folder-without-modules', 'The folder holds no module.', where);
  }
  const names = [...byTop.keys()].filter((top) => !/^_|\.(?:pth|libs)$/.test(top));
  if (names.length > 1) flag(pkg, 'wheel/several-top-level', `The wheel installs ${quoteSome(names, 5)}.`);
}

/** What check-wheel-contents looks for. */
export function checkLibrary(pkg: Package, tree: Tree, project: string, isPure: boolean): void {
  const library = libraryOf(tree);
  const strayData = tree.paths
    .flatMap((path) => /^[^/]+\.data\/[^/]+\/?/.exec(path)?.[0] ?? [])
    .filter((path) => !DATA_FOLDERS.some((name) => path.endsWith(`/${name}/`)));
  for (const entry of new Set(strayData))
    flag(pkg, 'wheel/data-folder', `Installers know only ${DATA_FOLDERS.join(', ')} in the .data folder.`, { entry });
  if (library.size === 0) flag(pkg, 'wheel/no-library', 'The wheel installs nothing into site-packages.');
  checkTopLevel(pkg, library, project);
  for (const [path, entry] of library) {
    const segments =
      path.endsWith('.py') && !LOADED_BY_NAME.test(path)
        ? path
            .slice(0, -3)
            .replace(/^([^/]+)-stubs\//, '$1/')
            .split('/')
        : [];
    const bad = segments.find((segment) => !IDENTIFIER.test(segment));
    if (bad !== undefined)
      flag(pkg, 'wheel/unimportable-module', `${quote(bad)} is not a Python identifier.`, { entry: entry.path });
    if (isPure && NATIVE_LIBRARY.test(path))
      flag(pkg, 'wheel/native-in-pure', 'The wheel is tagged none-any, but this library runs on one platform.', {
        entry: entry.path,
      });
  }
  const nonEmpty = [...library.values()].filter(({ size }) => size > 0);
  for (const [first, ...copies] of groupBy(nonEmpty, (entry) => pkg.result(SHA256, entry) ?? entry.path).values()) {
    for (const { path } of copies)
      flag(pkg, 'wheel/duplicate-content', `The file is a copy of ${quote(first?.path)}.`, { entry: path });
  }
}
