import { SYNTAX_NAME } from '../../../package/modules/syntax.js';
import { describeBroken, detailsOf } from '../../../package/modules/wording.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { groupBy } from '../../../util/collections.js';
import { absentTargets } from '../absent-targets.js';
import type { NpmPackage } from '../package-json.js';
import { declarationsBeside, findFile } from '../resolve.js';
import type { ExportTarget } from '../targets.js';

/** What the root export gives under `import` or `require`: the script that runs, and the declarations for it. */
interface RootExport {
  condition: string;
  script: string;
  types: string | undefined;
}

function rootTargets({ maps }: NpmPackage): ExportTarget[] {
  return maps.targets.filter(({ place }) => place.subpath.key === '.');
}

function* rootExports(npm: NpmPackage): Generator<RootExport> {
  for (const condition of ['import', 'require']) {
    const active = [condition, 'types', 'node', 'default'];
    const reachable = rootTargets(npm).filter(({ place }) => place.conditions.every((name) => active.includes(name)));
    const script = reachable.find(({ place }) => !place.conditions.includes('types'))?.path;
    const types = reachable
      .map(({ path }) => findFile(npm.tree, declarationsBeside(path)))
      .find((path) => path?.endsWith('ts'));
    if (script?.endsWith('js')) yield { condition, script, types };
  }
}

export const npmTypesFormat: Rule<NpmPackage> = {
  id: 'npm/types-format',
  class: 'schema_error',
  level: 'note',
  summary: 'A condition resolves to declarations in the other module format.',
  why: 'TypeScript then accepts imports that fail at run time, or refuses ones that work.',
  example: 'package/package.json:6: Under "import", "./a.mjs" is an ES module, but "a.d.ts" describes CommonJS.',
  fix: 'Give `import` a .d.mts file and `require` a .d.cts file, each under its own `types` condition.',
  check(npm, report): void {
    const { manifest, scopes } = npm;
    for (const { condition, script, types } of rootExports(npm)) {
      if (!types) continue;
      const scriptFormat = SYNTAX_NAME[scopes.declaredSyntax(script)];
      const typesFormat = SYNTAX_NAME[scopes.declaredSyntax(types)];
      if (scriptFormat === typesFormat) continue;
      const message = msg`Under ${quote(condition)}, ${quote(script)} is ${scriptFormat}, but ${quote(types)} describes ${typesFormat}.`;
      report(message, { ...manifest.at('exports'), subject: condition });
    }
  },
};

export const npmTypesNotExported: Rule<NpmPackage> = {
  id: 'npm/types-not-exported',
  class: 'schema_error',
  level: 'warning',
  summary: 'The package has `types`, but TypeScript cannot reach them through `exports`.',
  why: 'Under the `node16` and `bundler` resolutions, the package has no types.',
  example:
    'package/package.json:7: Under "import", exports leads to no declarations, and TypeScript ignores the types field.',
  fix: 'Add a `types` condition to the root export.',
  check(npm, report): void {
    const { manifest } = npm;
    const exported = [...rootExports(npm)];
    const untyped = exported.find(({ types }) => !types);
    if (!untyped || !(manifest.fields.types || manifest.fields.typings)) return;
    const hasVersionedTypes = rootTargets(npm).some(({ place }) =>
      place.conditions.some((name) => name.startsWith('types@')),
    );
    // A file that is absent has its own finding, and another fix.
    const lacksFiles = absentTargets(npm).some(({ place }) => place.subpath.key === '.');
    if (hasVersionedTypes || lacksFiles) return;
    const message = msg`Under ${quote(untyped.condition)}, exports leads to no declarations, and TypeScript ignores the types field.`;
    report(message, { ...manifest.at('exports'), subject: untyped.condition });
  },
};

export const npmMissingDeclaration: Rule<NpmPackage> = {
  id: 'npm/missing-declaration',
  class: 'schema_error',
  level: 'warning',
  summary: 'A declaration file imports one that is not packed.',
  why: 'Projects that import the package fail to compile, or with `skipLibCheck` silently get `any`.',
  example: 'package/index.d.ts:1: "index.d.ts" → "./a": No declarations for it are packed.',
  fix: 'Emit the declarations of every module, and add them to `files`. TypeScript does not copy a hand-written .d.ts file.',
  check({ declarations, tree }, report): void {
    const byTarget = groupBy(declarations.broken, ({ failure, specifier }) =>
      failure.problem === 'absent' ? failure.path : specifier,
    );
    for (const [broken] of byTarget.values())
      if (broken) report(describeBroken(broken, tree, 'No declarations for it are packed'), detailsOf(broken, tree));
  },
};
