import type { FaultDetails } from '../../../faults/fault.js';
import type { BrokenImport } from '../../../package/modules/graph.js';
import { chainTo, describeBroken, describeUnfollowed, detailsOf } from '../../../package/modules/wording.js';
import { baseName } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import { causeOfAbsence } from '../absence.js';
import { isDevDependency, isHostOf, isInstalled } from '../dependencies.js';
import type { NpmPackage } from '../package-json.js';
import type { NpmStart } from '../starts.js';

type Broken = BrokenImport<NpmStart>;

/** Where node-gyp writes an addon. */
const BUILT_ADDON = /\.node$|(?:^|\/)build\/(?:Release|Debug)\//;
/** A path alias of TypeScript or of a bundler. No package can have such a name. */
const PATH_ALIAS = /^[@~](?:\/|$)/;
const ALIAS_HOOKS = ['module-alias', 'tsconfig-paths'];

function atLoad({ scripts }: NpmPackage): Broken[] {
  return scripts.broken.filter(({ timing }) => timing === 'load');
}

/** A subpath may be meant for one tool, which supplies what the file lacks. */
function isMainWay({ role }: NpmStart): boolean {
  return role === 'root' || role === 'command';
}

function errorIf(isCertain: boolean): Pick<FaultDetails, 'severity'> {
  return isCertain ? {} : { severity: 'warning' };
}

function isBuiltOnInstall({ installCommands, tree }: NpmPackage, { failure }: Broken): boolean {
  return (
    failure.problem === 'absent' &&
    BUILT_ADDON.test(failure.path) &&
    (installCommands.length > 0 || tree.has('binding.gyp'))
  );
}

function packageNameOf({ failure }: Broken): string | undefined {
  return failure.problem === 'package' && !PATH_ALIAS.test(failure.name) ? failure.name : undefined;
}

export const npmMissingImport: Rule<NpmPackage> = {
  id: 'npm/missing-import',
  class: 'schema_error',
  level: 'error',
  summary:
    'A file that runs at load imports one that is not packed, is spelt in another case, or lies outside the package.',
  why: 'The package installs, and then fails with "Cannot find module".',
  example: 'package/lib/a.js:2: "index.js" → "lib/a.js" → "./b": The file is not packed.',
  fix: 'Build before packing and add the file to `files`, or correct the import. `npm pack --dry-run` shows what is packed.',
  check(npm, report): void {
    const { tree, manifest } = npm;
    for (const broken of atLoad(npm)) {
      const { failure, file } = broken;
      const details = detailsOf(broken, tree);
      if (failure.problem === 'absent' && !isBuiltOnInstall(npm, broken))
        report(describeBroken(broken, tree), { ...details, cause: causeOfAbsence(tree, failure.path) });
      else if (failure.problem === 'outside')
        report(describeBroken(broken, tree), { ...details, ...errorIf(isMainWay(file.start)) });
      else if (failure.problem === 'unmapped' && isMainWay(file.start)) report(describeBroken(broken, tree), details);
      else if (failure.problem === 'package' && packageNameOf(broken) === undefined) {
        if (ALIAS_HOOKS.some((name) => isInstalled(manifest.fields, name))) continue;
        report(describeBroken(broken, tree, 'The path is an alias that only the build knew'), {
          ...details,
          ...errorIf(isMainWay(file.start) && file.start.loader === 'node'),
          fix: 'Have the build rewrite the alias: TypeScript leaves `paths` as they are written. Or import by a relative path.',
        });
      }
    }
  },
};

/** Otherwise the package may be meant for bundlers, or may teach `require` another language. */
function mustFail({ scopes }: NpmPackage, { file, kind, hasModuleSyntax }: Broken, target: string): boolean {
  const isDeclaredModule = scopes.declaredSyntax(file.path) === 'esm';
  if (file.start.role === 'subpath' || (hasModuleSyntax && !isDeclaredModule)) return false;
  return kind === 'import' ? /\.(?:[cm]?js|json)$/.test(target) : /\.[cm]js$/.test(target);
}

export const npmImportExtension: Rule<NpmPackage> = {
  id: 'npm/import-extension',
  class: 'schema_error',
  level: 'error',
  summary:
    'An import that Node.js reads leaves out the extension, or names a folder. Where only a bundler may be meant, this is a warning.',
  why: 'Bundlers find the file, and Node.js fails with ERR_MODULE_NOT_FOUND.',
  example: 'package/index.js:1: "index.js" → "./a": Node.js does not find "a.js" unless the import names it in full.',
  fix: 'Write the whole file name, as in "./a.js" or "./a/index.js". With `"module": "nodenext"`, TypeScript insists on it.',
  check(npm, report): void {
    for (const broken of atLoad(npm)) {
      const { failure } = broken;
      if (failure.problem !== 'extension') continue;
      // One setting of the compiler leaves these all over a package.
      const details = { ...detailsOf(broken, npm.tree), sharesCause: true };
      report(describeBroken(broken, npm.tree), { ...details, ...errorIf(mustFail(npm, broken, failure.file)) });
    }
  },
};

/** Each package that is imported at load and is not installed, with the first import of it. */
function absentPackages(npm: NpmPackage): [name: string, Broken][] {
  const byName = groupBy(atLoad(npm), (broken) => packageNameOf(broken) ?? '');
  byName.delete('');
  return [...byName].map(([name, [first]]) => [name, first as Broken]);
}

export const npmDevDependency: Rule<NpmPackage> = {
  id: 'npm/dev-dependency',
  class: 'schema_error',
  level: 'error',
  summary:
    'A file that runs at load imports a package that is only in `devDependencies`. For a framework or a sibling in its scope, or behind a subpath, this is a warning.',
  why: "Users do not get a package's devDependencies, so it loads only in its own repository.",
  example: 'package/index.js:1: "index.js" → "left-pad": The package "left-pad" is only in devDependencies.',
  fix: 'Move it to `dependencies`, or add it to `peerDependencies` if users bring their own.',
  check(npm, report): void {
    const { fields } = npm.manifest;
    for (const [name, broken] of absentPackages(npm)) {
      if (!isDevDependency(fields, name)) continue;
      const { start } = broken.file;
      report(describeBroken(broken, npm.tree, msg`The package ${quote(name)} is only in devDependencies`), {
        ...detailsOf(broken, npm.tree),
        ...errorIf(isMainWay(start) && start.loader !== 'metro' && !isHostOf(fields, name)),
      });
    }
  },
};

export const npmUndeclaredDependency: Rule<NpmPackage> = {
  id: 'npm/undeclared-dependency',
  class: 'schema_error',
  level: 'warning',
  summary: 'A file that runs at load imports a package that `package.json` does not declare.',
  why: 'It loads only while another package happens to bring that one, and not with Yarn PnP or a strict pnpm.',
  example: 'package/index.js:1: "index.js" → "@scope/a/b": package.json does not declare "@scope/a".',
  fix: 'Add it to `dependencies`, or to `peerDependencies` if users bring their own.',
  check(npm, report): void {
    for (const [name, broken] of absentPackages(npm)) {
      if (isDevDependency(npm.manifest.fields, name)) continue;
      report(
        describeBroken(broken, npm.tree, msg`package.json does not declare ${quote(name)}`),
        detailsOf(broken, npm.tree),
      );
    }
  },
};

export const npmMissingLazyImport: Rule<NpmPackage> = {
  id: 'npm/missing-lazy-import',
  class: 'schema_error',
  level: 'note',
  summary: 'A function or a branch imports a file that is not packed, outside any `try`.',
  why: 'The package loads, and fails if that code ever runs.',
  example: 'package/index.js:1: "index.js" → "./a": The file is not packed.',
  fix: 'Pack the file, or catch the failure if it is optional.',
  check(npm, report): void {
    for (const broken of npm.scripts.broken) {
      if (broken.timing === 'later' && broken.failure.problem === 'absent' && !BUILT_ADDON.test(broken.failure.path))
        report(describeBroken(broken, npm.tree), detailsOf(broken, npm.tree));
    }
  },
};

export const npmCommonJsInModule: Rule<NpmPackage> = {
  id: 'npm/commonjs-in-module',
  partOf: 'npm/module-format',
  class: 'schema_error',
  level: 'error',
  summary:
    'A file that Node.js reads as an ES module uses `exports`, `module`, `require` or `__dirname`. Where only a bundler may be meant, this is a warning.',
  why: 'Loading it fails with "exports is not defined in ES module scope". A UMD bundle loads, and exports nothing.',
  example: 'package/index.js:1: "index.js": The file uses "module", but Node.js reads it as an ES module.',
  fix: 'Name a CommonJS file .cjs, or put `{ "type": "commonjs" }` in a package.json beside it. In an ES module, use `import` and `import.meta`.',
  check({ scripts }, report): void {
    for (const { file, use, location, hasModuleSyntax } of scripts.misread) {
      const { role, isRequired } = file.start;
      const throws = use.timing === 'load';
      const isCertain =
        role === 'command' ? throws : role === 'root' && !hasModuleSyntax && (throws || isRequired === true);
      // `require` reads a file without an extension as CommonJS, whatever `type` says.
      const isReadAsCommonJs = role !== 'command' && !baseName(file.path).includes('.');
      if (isReadAsCommonJs || (!throws && role !== 'root' && role !== 'subpath')) continue;
      report(msg`${chainTo(file)}: The file uses ${quote(use.name)}, but Node.js reads it as an ES module.`, {
        ...location,
        ...errorIf(isCertain),
        sharesCause: true,
      });
    }
  },
};

export const npmUnfollowedImports: Rule<NpmPackage> = {
  id: 'npm/unfollowed-imports',
  class: 'size_limit_exceeded',
  level: 'note',
  summary: 'A limit ended the walk along the imports of a package.',
  why: 'A fault behind that file goes unnoticed.',
  example: 'package/a.js: "index.js" → "a.js": The file\'s imports were not followed, because it is over 4 MiB.',
  fix: 'The package may well be sound. To be sure, install the tarball and load it in a test.',
  check({ scripts, declarations }, report): void {
    for (const file of [...scripts.unfollowed, ...declarations.unfollowed])
      report(describeUnfollowed(file), { entry: file.entry.path, sharesCause: true });
  },
};
