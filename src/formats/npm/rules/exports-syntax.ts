import type { Severity } from '../../../faults/taxonomy.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote, type Text } from '../../../text/message.js';
import type { Pointer } from '../../../text/pointer.js';
import { type Fields, isObject } from '../../../util/fields.js';
import type { NpmPackage } from '../package-json.js';
import type { Place } from '../place.js';
import type { Malformed } from '../targets.js';

function reportAt(
  { manifest }: NpmPackage,
  pointer: Pointer,
  clause: Text,
  report: ReportFault,
  severity?: Severity,
): void {
  report(msg`${fieldName(pointer)} ${clause}.`, { ...manifest.at(...pointer), severity });
}

function describeMalformed(found: Malformed): Text {
  if (found.problem === 'import-key') return 'does not start with "#"';
  if (found.problem === 'subpath-among-conditions') return msg`has the subpath ${quote(found.key)} among conditions`;
  return msg`is ${quote(found.value)}; a target starts with "./" and has no ".." or "node_modules" segment`;
}

/** Node.js passes over a key of `imports` without its `#`, and never reads a `types` condition. */
function lesserSeverityOf({ problem, place }: Malformed): Severity | undefined {
  if (problem === 'import-key') return 'note';
  return problem === 'target' && place.conditions.includes('types') ? 'warning' : undefined;
}

function reportMalformed(npm: NpmPackage, field: Place['field'], report: ReportFault): void {
  for (const found of npm.maps.malformed)
    if (found.place.field === field)
      reportAt(npm, found.place.pointer, describeMalformed(found), report, lesserSeverityOf(found));
}

function hasOwnTypes(value: unknown): boolean {
  return isObject(value) && ('types' in value || Object.values(value).some(hasOwnTypes));
}

/** Whether the condition `earlier` matches wherever `later` would. */
function hides(earlier: string, later: string, map: Fields): boolean {
  if (later === 'types') return ['import', 'require', 'default'].includes(earlier) && !hasOwnTypes(map[earlier]);
  return earlier === 'default' || (later === 'module' && earlier === 'require');
}

export const npmInvalidExports: Rule<NpmPackage> = {
  id: 'npm/invalid-exports',
  class: 'schema_error',
  level: 'error',
  summary: 'An `exports` target is not a plain path starting with `./`, or one object mixes subpaths and conditions.',
  why: 'Node.js throws ERR_INVALID_PACKAGE_TARGET or ERR_INVALID_PACKAGE_CONFIG when the package is imported.',
  example:
    'package/package.json:7: exports["."] is "index.js"; a target starts with "./" and has no ".." or "node_modules" segment.',
  fix: 'Start each target with "./", and nest conditions under their subpath.',
  check: (npm, report) => reportMalformed(npm, 'exports', report),
};

export const npmInvalidImports: Rule<NpmPackage> = {
  id: 'npm/invalid-imports',
  class: 'schema_error',
  level: 'warning',
  summary: 'An `imports` key lacks its `#`, or a target is neither `./…` nor a package name.',
  why: "The package's own import of that name fails.",
  example: 'package/package.json:7: imports.a does not start with "#".',
  fix: 'Start each key with "#", and each local target with "./".',
  check: (npm, report) => reportMalformed(npm, 'imports', report),
};

export const npmFolderMapping: Rule<NpmPackage> = {
  id: 'npm/folder-mapping',
  class: 'schema_error',
  level: 'warning',
  summary: 'A subpath ends in `/`, which Node.js no longer resolves.',
  why: 'Imports through it fail with ERR_PACKAGE_PATH_NOT_EXPORTED.',
  example:
    'package/package.json:8: exports["./b/"] maps a folder with a trailing slash, which Node.js 17 and later ignore.',
  fix: 'Use a pattern: `"./lib/*": "./lib/*"`.',
  check(npm, report): void {
    for (const { pointer } of npm.maps.folderMappings)
      reportAt(npm, pointer, 'maps a folder with a trailing slash, which Node.js 17 and later ignore', report);
  },
};

export const npmConditionOrder: Rule<NpmPackage> = {
  id: 'npm/condition-order',
  class: 'schema_error',
  level: 'warning',
  summary: 'A condition comes after one that hides it.',
  why: 'The first condition that matches wins, so the later one is never used.',
  example: 'package/package.json:8: exports.require comes after "default", which matches first.',
  fix: 'Put `types` first, `module` before `require`, and `default` last.',
  check(npm, report): void {
    for (const { place, map } of npm.maps.conditionSets) {
      const keys = Object.keys(map);
      for (const [index, key] of keys.entries()) {
        // Of all that follow `default`, the first is enough to name.
        if (key !== 'types' && key !== 'module' && keys[index - 1] !== 'default') continue;
        const hider = keys.slice(0, index).find((earlier) => hides(earlier, key, map));
        if (hider)
          reportAt(npm, [...place.pointer, key], msg`comes after ${quote(hider)}, which matches first`, report);
      }
    }
  },
};

export const npmFallbackArray: Rule<NpmPackage> = {
  id: 'npm/fallback-array',
  class: 'schema_error',
  level: 'off',
  summary: 'A target is an array, whose fallbacks tools treat differently.',
  why: 'Node.js takes the first well-formed target even if its file is absent, and some bundlers go on to the next.',
  example: 'package/package.json:6: exports is an array of fallbacks.',
  fix: 'Use a single target.',
  check(npm, report): void {
    for (const { pointer } of npm.maps.fallbackArrays) reportAt(npm, pointer, 'is an array of fallbacks', report);
  },
};
