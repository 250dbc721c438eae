import type { ImportRequest } from '../../../package/modules/imports.js';
import { conditionsOf } from '../../../package/modules/loaders.js';
import { resolveExport } from '../../../package/modules/package-map.js';
import type { Rule } from '../../../rules/rule.js';
import { fieldName, msg, quote } from '../../../text/message.js';
import { fieldsOf, textOf } from '../../../util/fields.js';
import type { NpmPackage } from '../package-json.js';

const WORKER_CONDITIONS = ['worker', 'workerd'];

/** The field that does a job which `exports` has taken over. */
function olderField({ manifest, scopes }: NpmPackage): string | undefined {
  const { exports: exported, main, module, browser } = manifest.fields;
  if (exported != null) return browser ? 'browser' : undefined;
  if (module) return 'module';
  return textOf(main) !== '' && scopes.declaredSyntax(textOf(main)) === 'esm' ? 'main' : undefined;
}

export const npmNoRootExport: Rule<NpmPackage> = {
  id: 'npm/no-root-export',
  class: 'schema_error',
  level: 'note',
  summary: '`main` is set, but `exports` has no `.` subpath, so the package cannot be imported by its name.',
  why: 'Where `exports` is set, Node.js and bundlers never look at `main`.',
  example: 'package/package.json:6: exports has no "." subpath, and hides main.',
  fix: 'Add `"."` to `exports`, or remove `main`.',
  check({ manifest }, report): void {
    const { exports: exported, main, module } = manifest.fields;
    const keys = Object.keys(fieldsOf(exported));
    if ((main || module) && keys.some((key) => key.startsWith('.')) && !keys.includes('.'))
      report('exports has no "." subpath, and hides main.', manifest.at('exports'));
  },
};

export const npmBrowserConflict: Rule<NpmPackage> = {
  id: 'npm/browser-conflict',
  class: 'schema_error',
  level: 'note',
  summary: 'The `browser` field remaps a file that `exports` gives to workers.',
  why: "A bundler for workers applies both, and ends up with the browser's file.",
  example: 'package/package.json:10: exports.worker is "./index.js", which browser remaps.',
  fix: 'Give workers a file that `browser` does not remap.',
  check({ manifest, maps }, report): void {
    const remapped = fieldsOf(manifest.fields.browser);
    for (const { path, place } of maps.targets) {
      if (Object.hasOwn(remapped, path) && place.conditions.some((name) => WORKER_CONDITIONS.includes(name)))
        report(
          msg`${fieldName(place.pointer)} is ${quote(path)}, which browser remaps.`,
          manifest.at(...place.pointer),
        );
    }
  },
};

export const npmPreferExports: Rule<NpmPackage> = {
  id: 'npm/prefer-exports',
  class: 'schema_error',
  level: 'off',
  summary: 'ES modules or browser builds are declared without `exports`.',
  why: 'Only `exports` is read in the same way by Node.js and by every bundler.',
  example: 'package/package.json:6: module is used where a condition of exports would do.',
  fix: 'Declare them as conditions of `exports` or `imports`.',
  check(npm, report): void {
    const field = olderField(npm);
    if (field) report(`${field} is used where a condition of exports would do.`, npm.manifest.at(field));
  },
};

export const npmNestedManifestField: Rule<NpmPackage> = {
  id: 'npm/nested-manifest-field',
  class: 'schema_error',
  level: 'off',
  summary: 'A nested `package.json` has `exports` or `imports`, which Node.js may ignore there.',
  why: 'Some bundlers apply the field and Node.js does not, so they load different files.',
  example: 'package/a/package.json: The nested manifest has exports.',
  fix: "Move the field to the package's own manifest.",
  check({ scopes }, report): void {
    for (const nested of scopes.manifests) {
      const field = ['exports', 'imports'].find((name) => name in scopes.fieldsOf(nested));
      if (field) report(`The nested manifest has ${field}.`, { entry: nested.path, pointer: [field] });
    }
  },
};

export const npmImportOnly: Rule<NpmPackage> = {
  id: 'npm/import-only',
  class: 'schema_error',
  level: 'note',
  summary: 'The root export has a target for `import`, and none for `require`.',
  why: 'Node.js can `require` an ES module, but only one that `exports` gives it. Jest and other CommonJS tools fail here.',
  example: 'package/package.json:6: exports gives require nothing.',
  fix: 'Name the condition `default` in place of `import`.',
  check({ manifest, tree }, report): void {
    const targetFor = (kind: ImportRequest['kind']): string | undefined =>
      resolveExport(manifest.fields.exports, '.', (name) => name === 'module-sync' || conditionsOf('node', kind)(name));
    if (tree.has(targetFor('import') ?? '') && targetFor('require') === undefined)
      report('exports gives require nothing.', manifest.at('exports'));
  },
};
