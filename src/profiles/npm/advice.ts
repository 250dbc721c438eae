import { formatPointer } from '../../model/rule.js';
import { quote, quoteSome } from '../../model/text.js';
import { fieldsOf, isObject, textOf } from '../../model/values.js';
import { type Context, findFile } from './context.js';
import { declaredSyntax, nestedManifest, SYNTAX_NAME } from './formats.js';
import { flag } from './rules.js';
import type { Target } from './targets.js';

const DEVELOPMENT_FILE =
  /^(?:(?:tests?|__tests__|\.github|\.vscode)\/|(?:\.prettierrc|\.eslintrc|\.travis\.yml|(?:eslint|prettier|jest|vitest)\.config\.)[^/]*$)/;
const REPOSITORY =
  /^(?:(?:github|gist|bitbucket|gitlab):[\w./-]+|[\w.-]+\/[\w.-]+(?:#.*)?|(?:git\+)?(?:https?|ssh|git):\/\/\S+|[\w.-]+@[\w.-]+:\S+)$/;

/** The declarations that TypeScript takes for the root export under one condition, and the script that runs then. */
function rootFor({ tree }: Context, roots: readonly Target[], condition: string): { script?: string; types?: string } {
  const reachable = roots.filter(({ conditions }) =>
    conditions.every((name) => [condition, 'types', 'node', 'default'].includes(name)),
  );
  const declarations = reachable
    .map(({ path }) => findFile(tree, path.replace(/\.([cm]?)js$/, '.d.$1ts')))
    .find((path) => path?.endsWith('ts'));
  return { script: reachable.find(({ conditions }) => !conditions.includes('types'))?.path, types: declarations };
}

function checkRootTypes(context: Context, roots: readonly Target[]): void {
  const { pkg, manifest } = context;
  for (const condition of ['import', 'require']) {
    const { script, types } = rootFor(context, roots, condition);
    const where = { ...manifest.at('exports'), subject: condition };
    if (!script?.endsWith('js')) continue;
    const [scriptSyntax, typesSyntax] = [declaredSyntax(context, script), types && declaredSyntax(context, types)];
    if (typesSyntax && typesSyntax !== scriptSyntax) {
      flag(
        pkg,
        'npm/types-format',
        `Under "${condition}", ${quote(script)} is ${SYNTAX_NAME[scriptSyntax]}, but ${quote(types)} describes ${SYNTAX_NAME[typesSyntax]}.`,
        where,
      );
    } else if (
      !types &&
      (manifest.fields.types || manifest.fields.typings) &&
      !roots.some(({ conditions }) => conditions.some((name) => name.startsWith('types@')))
    ) {
      flag(
        pkg,
        'npm/types-not-exported',
        `Under "${condition}", exports leads to no declarations, and TypeScript ignores the types field.`,
        where,
      );
      return;
    }
  }
}

function checkExports(context: Context, targets: readonly Target[]): void {
  const { pkg, manifest } = context;
  const { exports: exported, main, module, browser } = manifest.fields;
  checkRootTypes(
    context,
    targets.filter(({ subpath }) => subpath === '.'),
  );
  const keys = Object.keys(fieldsOf(exported));
  if ((main || module) && keys.some((key) => key.startsWith('.')) && !keys.includes('.'))
    flag(pkg, 'npm/no-root-export', 'exports has no "." subpath, and hides main.', manifest.at('exports'));
  for (const { path, pointer, conditions } of targets) {
    if (conditions.some((name) => ['worker', 'workerd'].includes(name)) && Object.hasOwn(fieldsOf(browser), path)) {
      flag(
        pkg,
        'npm/browser-conflict',
        `${formatPointer(pointer)} is ${quote(path)}, which browser remaps.`,
        manifest.at(...pointer),
      );
    }
  }
  const isEsmMain = textOf(main) !== '' && declaredSyntax(context, textOf(main)) === 'esm';
  const older = exported == null ? (module && 'module') || (isEsmMain && 'main') : browser && 'browser';
  if (older)
    flag(
      pkg,
      'npm/prefer-exports',
      `${older} is used where a condition of exports would do.`,
      manifest.at(String(older)),
    );
}

/** What publint suggests: none of it breaks a package. */
export function checkAdvice(context: Context, targets: readonly Target[]): void {
  const { pkg, manifest, tree } = context;
  const { repository, files, module, browser, type, engines, sideEffects } = manifest.fields;
  checkExports(context, targets);
  const jsnext = ['jsnext:main', 'jsnext'].find((field) => field in manifest.fields);
  if (jsnext && !module) flag(pkg, 'npm/jsnext', `${jsnext} is no longer read by most bundlers.`, manifest.at(jsnext));
  const url = isObject(repository) ? repository.url : repository;
  if (repository && !REPOSITORY.test(textOf(url)))
    flag(pkg, 'npm/repository', `The repository's address is ${quote(url)}.`, manifest.at('repository'));
  const extras = files ? [] : [...new Set(tree.paths.flatMap((path) => DEVELOPMENT_FILE.exec(path)?.[0] ?? []))];
  if (extras.length > 0)
    flag(pkg, 'npm/development-files', `The package ships ${quoteSome(extras)}.`, manifest.at('files'));
  if (type === undefined) flag(pkg, 'npm/no-type', 'type is not set.', { entry: manifest.entry.path });
  if (!fieldsOf(engines).node) flag(pkg, 'npm/no-engines', 'engines.node is not set.', { entry: manifest.entry.path });
  if (sideEffects === undefined && (module || browser))
    flag(pkg, 'npm/no-side-effects', 'sideEffects is not set.', { entry: manifest.entry.path });
  for (const [path, entry] of pkg.isOn('npm/nested-manifest-field') ? tree.files : []) {
    const nested =
      path.endsWith('/package.json') && !entry.path.includes('/node_modules/') ? nestedManifest(context, entry) : {};
    const field = ['exports', 'imports'].find((name) => name in nested);
    if (field)
      flag(pkg, 'npm/nested-manifest-field', `The nested manifest has ${field}.`, {
        entry: entry.path,
        pointer: [field],
      });
  }
}
