import type { Location } from '../../../../faults/fault.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../../text/message.js';
import { groupBy } from '../../../../util/collections.js';
import { memoize } from '../../../../util/memoize.js';
import { normalName } from '../../names.js';
import type { Wheel } from '../dist-info.js';

const GENERIC_NAMES =
  '.eggs .nox .tox .venv app build cli data dist doc docs example examples lib scripts src test tests venv'.split(' ');
const MODULE = /\.(?:pyi?|so|pyd)$/;
/** Python itself reads these from the top of site-packages. */
const READ_BY_PYTHON = /\.(?:pth|start|py[co])$/;

/** A file or folder that lands directly in site-packages. */
interface TopLevelItem {
  name: string;
  isFile: boolean;
  /** The name under which it is imported. */
  importName: string;
  /** Other projects ship the same name by mistake. */
  isGeneric: boolean;
  hasModule: boolean;
  location: Location;
}

const topLevelOf = memoize(({ library, name: wheelName }: Wheel): TopLevelItem[] => {
  const project = normalName(wheelName?.project ?? '');
  return [...groupBy(library.keys(), (path) => path.split('/', 1)[0] ?? '')].map(([name, paths]) => {
    const file = library.get(name);
    const importName = file ? name.replace(/\.py$/, '') : name;
    return {
      name,
      isFile: file !== undefined,
      importName,
      isGeneric: GENERIC_NAMES.includes(importName) && importName !== project,
      hasModule: paths.some((path) => MODULE.test(path)),
      location: { entry: file?.path ?? `${name}/` },
    };
  });
});

export const wheelTopLevelFile: Rule<Wheel> = {
  id: 'wheel/top-level-file',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A top-level file is not a module, so it lands loose in site-packages.',
  why: 'Any other project with a file of that name overwrites it, or removes it on uninstall.',
  example: 'notes.txt: The file is installed straight into site-packages.',
  fix: 'Move it into the package, or leave it out.',
  check(wheel, report): void {
    for (const { name, isFile, isGeneric, location } of topLevelOf(wheel)) {
      if (isFile && !isGeneric && !MODULE.test(name) && !READ_BY_PYTHON.test(name))
        report('The file is installed straight into site-packages.', location);
    }
  },
};

export const wheelTopLevelInit: Rule<Wheel> = {
  id: 'wheel/top-level-init',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'An `__init__.py` lies at the top level.',
  why: "It means that the package's folder was packed without its name.",
  example: '__init__.py: The file would make site-packages itself a package.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    for (const { name, location } of topLevelOf(wheel))
      if (name === '__init__.py') report('The file would make site-packages itself a package.', location);
  },
};

export const wheelGenericName: Rule<Wheel> = {
  id: 'wheel/generic-name',
  class: 'unwanted_content',
  level: 'warning',
  summary: 'A top-level name such as `tests` or `docs` collides with other projects.',
  why: "It shadows the user's own module of that name, and other projects overwrite it.",
  example: 'tests/: The top-level name "tests" is shared with every project that makes the same slip.',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    for (const { importName, isGeneric, location } of topLevelOf(wheel))
      if (isGeneric)
        report(
          msg`The top-level name ${quote(importName)} is shared with every project that makes the same slip.`,
          location,
        );
  },
};

export const wheelSeveralTopLevel: Rule<Wheel> = {
  id: 'wheel/several-top-level',
  class: 'schema_error',
  level: 'off',
  summary: 'The wheel has several top-level packages or modules.',
  why: 'Most projects mean to install one, and the others came along by mistake.',
  example: 'The wheel installs "demo", "other.py".',
  fix: "Correct the build backend's list of packages and files.",
  check(wheel, report): void {
    const names = topLevelOf(wheel)
      .map(({ name }) => name)
      .filter((name) => !/^_|\.(?:pth|libs)$/.test(name));
    if (names.length > 1) report(msg`The wheel installs ${quoteSome(names, 5)}.`);
  },
};

export const wheelFolderWithoutModules: Rule<Wheel> = {
  id: 'wheel/folder-without-modules',
  class: 'schema_error',
  level: 'off',
  summary: 'A top-level folder holds no module.',
  why: 'It takes a name in site-packages, and nothing can be imported from it.',
  example: 'assets/: The folder holds no module.',
  fix: 'Move it into the package.',
  check(wheel, report): void {
    for (const { name, isFile, isGeneric, hasModule, location } of topLevelOf(wheel))
      if (!isFile && !isGeneric && !hasModule && !name.endsWith('.libs'))
        report('The folder holds no module.', location);
  },
};
