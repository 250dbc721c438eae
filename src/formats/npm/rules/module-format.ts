import type { Entry } from '../../../archive/entry.js';
import { DEFAULT_EXPORT, MODULE_SYNTAX, SYNTAX_NAME, type Syntax } from '../../../package/modules/syntax.js';
import type { ReportFault, Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import { type EntryPoint, entryPointsOf } from '../entry-points.js';
import type { NpmPackage } from '../package-json.js';
import { isForReactNative } from '../starts.js';

/** An entry point whose loader expects one syntax. */
interface LoadedScript extends EntryPoint {
  entry: Entry;
  expected: Syntax;
}

/** Each file once for each loader, under the first field that names it. */
function* loadedScripts(npm: NpmPackage): Generator<LoadedScript> {
  const seen = { node: new Set<Entry>(), module: new Set<Entry>() };
  for (const point of entryPointsOf(npm)) {
    const { path, loader } = point;
    const entry = npm.tree.get(path);
    if (!entry || loader === 'other' || seen[loader].has(entry)) continue;
    seen[loader].add(entry);
    yield { ...point, entry, expected: loader === 'module' ? 'esm' : npm.scopes.declaredSyntax(path) };
  }
}

function reportScript(
  { manifest }: NpmPackage,
  { path, namedBy: { pointer } }: LoadedScript,
  clause: string,
  report: ReportFault,
): void {
  report(msg`${fieldName(pointer)} leads to ${quote(path)}, which ${clause}.`, {
    ...manifest.at(...pointer),
    subject: path,
  });
}

export const npmModuleFormat: Rule<NpmPackage> = {
  id: 'npm/module-format',
  class: 'schema_error',
  level: 'warning',
  summary: "An entry point's syntax is at odds with its extension, `type` or field.",
  why: 'Loading it fails with a syntax error, or with "exports is not defined".',
  example: 'package/package.json:5: main leads to "index.js", which is an ES module; Node.js reads it as CommonJS.',
  fix: 'Use .mjs for ES modules and .cjs for CommonJS, or set `type` to match.',
  check(npm, report): void {
    const misread = new Set(npm.scripts.misread.map(({ file }) => file.entry));
    const isBundled = isForReactNative(npm);
    for (const script of loadedScripts(npm)) {
      if (misread.has(script.entry) || (isBundled && script.namedBy.pointer[0] !== 'bin')) continue;
      const actual = npm.tree.fact(MODULE_SYNTAX, script.entry);
      if (!actual || actual === script.expected) continue;
      const reader = script.loader === 'module' ? 'bundlers expect' : 'Node.js reads it as';
      reportScript(npm, script, `is ${SYNTAX_NAME[actual]}; ${reader} ${SYNTAX_NAME[script.expected]}`, report);
    }
  },
};

export const npmCjsDefaultExport: Rule<NpmPackage> = {
  id: 'npm/cjs-default-export',
  class: 'schema_error',
  level: 'off',
  summary:
    'A CommonJS entry point sets `__esModule` and `exports.default`, which Node.js and bundlers import differently.',
  why: 'A default import gives the value in a bundler, and an object that wraps it in Node.js.',
  example: 'package/package.json:5: main leads to "index.js", which sets __esModule and exports.default.',
  fix: 'Assign to `module.exports`, or ship an ES module.',
  check(npm, report): void {
    for (const script of loadedScripts(npm)) {
      if (script.expected === 'cjs' && npm.tree.fact(DEFAULT_EXPORT, script.entry))
        reportScript(npm, script, 'sets __esModule and exports.default', report);
    }
  },
};

export const npmJsxExtension: Rule<NpmPackage> = {
  id: 'npm/jsx-extension',
  class: 'schema_error',
  level: 'warning',
  summary: 'An entry point ends in `.mjsx`, `.cjsx`, `.mtsx` or `.ctsx`, which no tool knows.',
  why: 'Neither Node.js nor a bundler will load the file.',
  example: 'package/package.json:5: "a.mjsx" has an extension that no tool knows.',
  fix: 'Use .jsx or .tsx.',
  check(npm, report): void {
    for (const { path, namedBy } of entryPointsOf(npm))
      if (/\.[cm][jt]sx$/.test(path))
        report(msg`${quote(path)} has an extension that no tool knows.`, npm.manifest.at(...namedBy.pointer));
  },
};
