import { isBuiltin } from 'node:module';
import type { SemVer } from 'semver';
import type { Entry } from '../../../archive/entry.js';
import { parseSemVer } from '../../../documents/semver.js';
import type { Location } from '../../../faults/fault.js';
import type { Severity } from '../../../faults/taxonomy.js';
import type { Change } from '../../../package/change.js';
import { baseLabel, removedDeclarations, shippedPaths } from '../../../package/change.js';
import { DECLARATION_FILE, isScript, mentionsIn } from '../../../package/modules/mentions.js';
import { matchSubpath } from '../../../package/modules/package-map.js';
import { splitPackageName } from '../../../package/modules/resolver.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote, quoteSome } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import { textOf } from '../../../util/fields.js';
import { isProvided } from '../dependencies.js';
import type { NpmPackage } from '../package-json.js';
import { isForReactNative } from '../starts.js';
import type { Way } from '../subpaths.js';
import {
  EVERY_FILE,
  exportedTarget,
  hasExports,
  resolveSubpath,
  subpathsOf,
  syntaxOfScript,
  WAYS,
  waysIn,
} from '../subpaths.js';

const BREAKING =
  ' Against a published release this is an error if the version claims to be compatible, and a note if it claims not to be.';

/** SemVer's promise, as a caret range reads it. A pre-release makes none, and neither does a version that went down. */
function severityByVersion({ before, after, isPublished }: Change): Severity | undefined {
  const [old, now] = [parseSemVer(before.version), parseSemVer(after.version)];
  if (!isPublished || !old || !now || now.compare(old) <= 0) return undefined;
  const lineOf = ({ major, minor, patch }: SemVer): string =>
    major > 0 ? `${major}` : minor > 0 ? `0.${minor}` : `0.0.${patch}`;
  if (lineOf(old) !== lineOf(now)) return 'note';
  return old.prerelease.length + now.prerelease.length === 0 ? 'error' : undefined;
}

function changedSubpaths({ declarations }: Change): { subpath: string; old: string }[] {
  return declarations.flatMap(({ kind, name, old }) =>
    kind === 'entry_point' && old !== undefined ? { subpath: name, old } : [],
  );
}

function specifierOf({ manifest }: NpmPackage, subpath: string): string {
  return textOf(manifest.fields.name) + subpath.slice(1);
}

function placeOfEntryPoints(npm: NpmPackage): Location {
  return npm.manifest.at(hasExports(npm) ? 'exports' : 'main');
}

/** The manifest still names a file, and the rules about missing files have said that it is not packed. */
function isReportedAsMissing(npm: NpmPackage, subpath: string, way: Way): boolean {
  if (hasExports(npm)) return exportedTarget(npm, subpath, way) !== undefined;
  return subpath === '.' && npm.references.some(({ role }) => role === 'main');
}

/** A pattern may have been replaced by a list of what it matched. */
function isSpeltOut(npm: NpmPackage, pattern: string): boolean {
  return pattern.includes('*') && subpathsOf(npm).some((subpath) => matchSubpath({ [pattern]: '' }, subpath));
}

export const changeSubpathGone: Rule<NpmPackage> = {
  id: 'change/subpath-gone',
  class: 'schema_error',
  level: 'warning',
  summary: `The package's name, or a subpath of it, no longer resolves for \`require\` or for \`import\`.${BREAKING}`,
  why: 'Programs that load it fail with ERR_PACKAGE_PATH_NOT_EXPORTED.',
  example: 'package/package.json:6: "demo/a" no longer resolves for require; in version "0.9.0" it does.',
  fix: 'Keep the subpath and its conditions in `exports`, or raise the major version.',
  checkChange(change, report, npm): void {
    for (const { subpath, old } of changedSubpaths(change)) {
      const lost = waysIn(old).ways.filter(
        (way) => !resolveSubpath(npm, subpath, way) && !isReportedAsMissing(npm, subpath, way),
      );
      if (
        lost.length === 0 ||
        subpath === EVERY_FILE ||
        (!subpathsOf(npm).includes(subpath) && isSpeltOut(npm, subpath))
      )
        continue;
      report(
        msg`${quote(specifierOf(npm, subpath))} no longer resolves for ${lost.join(' or ')}; in ${baseLabel(change)} it does.`,
        {
          ...placeOfEntryPoints(npm),
          subject: subpath,
          severity: severityByVersion(change),
        },
      );
    }
  },
};

export const changeCommonJsToEsm: Rule<NpmPackage> = {
  id: 'change/commonjs-to-esm',
  class: 'schema_error',
  level: 'warning',
  summary: `\`require\` got CommonJS from the base, and now gets an ES module.${BREAKING}`,
  why: 'It fails with ERR_REQUIRE_ESM before Node.js 20.19, and on later ones gives an object in place of the default export.',
  example:
    'package/package.json:5: require of "demo" now gets "index.js", an ES module; in version "0.9.0" it gets CommonJS.',
  fix: 'Ship a CommonJS build under the `require` condition too, or raise the major version.',
  checkChange(change, report, npm): void {
    for (const { subpath, old } of isForReactNative(npm) ? [] : changedSubpaths(change)) {
      const file = waysIn(old).requiresCommonJs ? resolveSubpath(npm, subpath, 'require') : undefined;
      if (file === undefined || syntaxOfScript(npm, file) !== 'esm') continue;
      report(
        msg`require of ${quote(specifierOf(npm, subpath))} now gets ${quote(file)}, an ES module; in ${baseLabel(change)} it gets CommonJS.`,
        {
          ...placeOfEntryPoints(npm),
          subject: subpath,
          severity: severityByVersion(change),
          sharesCause: true,
        },
      );
    }
  },
};

export const changeTypesGone: Rule<NpmPackage> = {
  id: 'change/types-gone',
  class: 'schema_error',
  level: 'warning',
  summary: `The base has declaration files, and the package has none.${BREAKING}`,
  why: 'TypeScript projects fail with "Could not find a declaration file for module".',
  example: 'package/package.json: The package has no declaration file; version "0.9.0" has "index.d.ts".',
  fix: 'Build the declarations before packing, and add them to `files`.',
  checkChange(change, report, { manifest, tree, references }): void {
    const had = shippedPaths(change.before).filter((path) => DECLARATION_FILE.test(path));
    // `types` may name the TypeScript source itself.
    const hasTypes = tree.some(DECLARATION_FILE) || references.some(({ role, file }) => role === 'types' && file);
    if (had.length > 0 && !hasTypes)
      report(msg`The package has no declaration file; ${baseLabel(change)} has ${quoteSome(had)}.`, {
        entry: manifest.entry.path,
        severity: severityByVersion(change),
      });
  },
};

/** The first packed script that seems to import each package, whether or not an entry point leads to it. */
function findMentioningScripts({ tree }: NpmPackage, paths: readonly string[]): Map<string, Entry> {
  const found = new Map<string, Entry>();
  for (const path of paths.filter(isScript)) {
    const entry = tree.files.get(path);
    for (const { specifier } of (entry && mentionsIn(tree, entry)) ?? []) {
      const { name } = splitPackageName(specifier);
      if (entry && !isBuiltin(specifier) && !found.has(name)) found.set(name, entry);
    }
  }
  return found;
}

export const changeDependencyDropped: Rule<NpmPackage> = {
  id: 'change/dependency-dropped',
  class: 'schema_error',
  level: 'warning',
  summary: `A dependency of the base was dropped, and a packed script still imports it.${BREAKING} It stays a warning where no entry point is seen to load that script.`,
  why: 'That import fails with "Cannot find module", unless another package happens to bring it.',
  example:
    'package/index.js:1: The file imports "left-pad", which is no longer a dependency; in version "0.9.0" it is.',
  fix: 'Put the dependency back, or bundle it, or remove the import.',
  checkChange(change, report, npm): void {
    const dropped = removedDeclarations(change, 'dependency').filter(
      ({ name }) => !isProvided(npm.manifest.fields, name),
    );
    if (dropped.length === 0) return;
    const certain = groupBy(npm.scripts.broken, ({ failure }) => (failure.problem === 'package' ? failure.name : ''));
    const mentioned = findMentioningScripts(npm, shippedPaths(change.after));
    const byVersion = severityByVersion(change);
    for (const { name } of dropped) {
      const [location, entry] = [certain.get(name)?.[0]?.location, mentioned.get(name)];
      if ((!location && !entry) || npm.tree.has(`node_modules/${name}/package.json`)) continue;
      report(msg`The file imports ${quote(name)}, which is no longer a dependency; in ${baseLabel(change)} it is.`, {
        ...(location ?? { entry: entry?.path }),
        subject: name,
        severity: location || byVersion === 'note' ? byVersion : undefined,
      });
    }
  },
};

export const changeDeepPathsHidden: Rule<NpmPackage> = {
  id: 'change/deep-paths-hidden',
  class: 'schema_error',
  level: 'warning',
  summary: 'Users of the base can load any file by its path, and `exports` now hides some.',
  why: 'An import such as "demo/lib/a" fails with ERR_PACKAGE_PATH_NOT_EXPORTED.',
  example: 'package/package.json:6: exports hides "lib/a.js", which users of version "0.9.0" can load by path.',
  fix: 'Add those paths to `exports`, or raise the major version.',
  checkChange(change, report, npm): void {
    if (!removedDeclarations(change, 'entry_point').some(({ name }) => name === EVERY_FILE)) return;
    const earlier = new Set(shippedPaths(change.before));
    const targets = new Set(npm.maps.targets.flatMap(({ place, files }) => (place.subpath.key === '.' ? files : [])));
    const isReached = (path: string): boolean =>
      [path, path.replace(/(?:\/index)?\.[cm]?js$/, '')].some((spelling) =>
        WAYS.some((way) => resolveSubpath(npm, `./${spelling}`, way)),
      );
    const hidden = npm.tree.paths.filter(
      (path) => /\.(?:[cm]?js|css)$/.test(path) && earlier.has(path) && !targets.has(path) && !isReached(path),
    );
    if (hidden.length > 0)
      report(
        msg`exports hides ${quoteSome(hidden)}, which users of ${baseLabel(change)} can load by path.`,
        npm.manifest.at('exports'),
      );
  },
};
