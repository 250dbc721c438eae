import { SHA256 } from '../../../../package/facts.js';
import type { Rule } from '../../../../rules/rule.js';
import { msg, quote } from '../../../../text/message.js';
import { groupBy } from '../../../../util/collections.js';
import { NATIVE_LIBRARY } from '../../debug-symbols.js';
import { isIdentifier, normalName } from '../../names.js';
import type { Wheel } from '../dist-info.js';

const DATA_FOLDERS = ['purelib', 'platlib', 'headers', 'scripts', 'data'];

export const wheelDataFolder: Rule<Wheel> = {
  id: 'wheel/data-folder',
  class: 'schema_error',
  level: 'error',
  summary: 'The `.data` folder has a child other than purelib, platlib, headers, scripts and data.',
  why: 'pip fails on the unknown folder.',
  example: 'demo-1.0.0.data/other/: Installers know only purelib, platlib, headers, scripts, data in the .data folder.',
  fix: 'Move it into one of those.',
  check({ tree }, report): void {
    const children = new Set(tree.paths.flatMap((path) => /^[^/]+\.data\/[^/]+\/?/.exec(path)?.[0] ?? []));
    for (const entry of children) {
      if (!DATA_FOLDERS.some((name) => entry.endsWith(`/${name}/`)))
        report(`Installers know only ${DATA_FOLDERS.join(', ')} in the .data folder.`, { entry });
    }
  },
};

export const wheelEmpty: Rule<Wheel> = {
  id: 'wheel/empty',
  class: 'schema_error',
  level: 'error',
  summary:
    'The wheel installs no file. With dependencies and no script of its own it is a metapackage, and this is a warning.',
  why: 'The install succeeds, and every import fails.',
  example: 'The wheel installs no file, and requires no other package.',
  fix: "Correct the build backend's list of packages and files.",
  check({ tree, distInfo, distribution, entryPoints }, report): void {
    if (!distribution || !tree.paths.every((path) => path.startsWith(`${distInfo}/`))) return;
    const ownScript = entryPoints?.scripts.find(
      ({ module = '' }) => normalName(module.split('.')[0] ?? '') === normalName(distribution.metadata.value('Name')),
    );
    if (ownScript) report(msg`The wheel installs no file, though it declares the script ${quote(ownScript.name)}.`);
    else if (distribution.metadata.all('Requires-Dist').length > 0)
      report('The wheel installs no file, only its dependencies.', { severity: 'warning' });
    else report('The wheel installs no file, and requires no other package.');
  },
};

export const wheelNoLibrary: Rule<Wheel> = {
  id: 'wheel/no-library',
  class: 'schema_error',
  level: 'off',
  summary: 'The wheel has no library files, only scripts or data.',
  why: 'If the project has modules, the build backend did not find them.',
  example: 'The wheel installs nothing into site-packages.',
  fix: "Correct the build backend's list of packages and files.",
  check({ library }, report): void {
    if (library.size === 0) report('The wheel installs nothing into site-packages.');
  },
};

export const wheelUnimportableModule: Rule<Wheel> = {
  id: 'wheel/unimportable-module',
  class: 'schema_error',
  level: 'warning',
  summary: 'A top-level module or package has a name that cannot be imported.',
  why: 'No import statement can name it.',
  example: 'a-b.py: "a-b" is not a Python identifier.',
  fix: 'Name it with underscores, as a Python identifier.',
  check({ library }, report): void {
    // Below a package, such files are scripts, templates or migrations, which are loaded by their path.
    for (const [path, entry] of library) {
      const name = /^([^/]+)(?:\/__init__)?\.py$/.exec(path)?.[1];
      // A package of type stubs is named after the one that it describes, and so is a hook of PyInstaller.
      if (name && !isIdentifier(name.replace(/^hook-|-stubs$/, '')))
        report(msg`${quote(name)} is not a Python identifier.`, { entry: entry.path });
    }
  },
};

export const wheelNativeInPure: Rule<Wheel> = {
  id: 'wheel/native-in-pure',
  class: 'schema_error',
  level: 'warning',
  summary: 'A wheel for any platform holds a native library.',
  why: 'pip installs the wheel on every platform, and the library loads on one.',
  example: 'demo/c.so: The wheel is tagged none-any, but this library runs on one platform.',
  fix: 'Build a wheel for each platform.',
  check({ name, library }, report): void {
    if (!name?.tags.every((tag) => tag.endsWith('-none-any'))) return;
    for (const [path, entry] of library)
      if (NATIVE_LIBRARY.test(path))
        report('The wheel is tagged none-any, but this library runs on one platform.', { entry: entry.path });
  },
};

export const wheelDuplicateContent: Rule<Wheel> = {
  id: 'wheel/duplicate-content',
  class: 'unwanted_content',
  level: 'off',
  summary: 'Two files have the same content.',
  why: 'A copy is often a stale build folder, or a link that the packer followed.',
  example: 'demo/copy.py: The file is a copy of "demo/__init__.py".',
  fix: 'Ship one copy.',
  check({ tree, library }, report): void {
    const nonEmpty = [...library.values()].filter(({ size }) => size > 0);
    for (const [first, ...copies] of groupBy(nonEmpty, (entry) => tree.fact(SHA256, entry) ?? entry.path).values())
      for (const { path } of copies) report(msg`The file is a copy of ${quote(first?.path)}.`, { entry: path });
  },
};
