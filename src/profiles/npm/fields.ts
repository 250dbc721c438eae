import { formatPointer, type Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { fieldsOf, isObject, textOf, textsOf } from '../../model/values.js';
import { type Context, findFile, resolveMain, resolveTypes } from './context.js';
import { SHEBANG } from './probes.js';
import { flag } from './rules.js';

type RuleId = Parameters<typeof flag>[1];

export function flagAbsent(
  { pkg, manifest, tree }: Context,
  rule: RuleId,
  pointer: Pointer,
  path: string,
  consequence: string = '',
): void {
  flag(
    pkg,
    rule,
    `${formatPointer(pointer)} names ${quote(path)}, which is not in the package${tree.caseNote(path)}.${consequence}`,
    manifest.at(...pointer),
  );
}

function checkMain(context: Context): void {
  const { manifest, tree, entryPoints } = context;
  const main = textOf(manifest.fields.main);
  const hasExports = manifest.fields.exports != null;
  const resolved = main === '' ? undefined : resolveMain(tree, main);
  const path = resolved ?? findFile(tree, 'index.js');
  if (path) entryPoints.push({ path, pointer: ['main'], loader: hasExports ? 'other' : 'node' });
  if (main === '' || resolved) return;
  if (hasExports || path)
    flagAbsent(
      context,
      'npm/main-fallback',
      ['main'],
      main,
      ` Node.js uses ${hasExports ? 'exports' : 'index.js'} instead.`,
    );
  else flagAbsent(context, 'npm/missing-entry-point', ['main'], main);
}

function checkBundlerFields(context: Context): void {
  const { manifest, tree, entryPoints } = context;
  for (const field of ['module', 'browser', 'unpkg', 'jsdelivr']) {
    const written = textOf(manifest.fields[field]);
    const path = resolveMain(tree, written);
    if (written === '') continue;
    if (path) entryPoints.push({ path, pointer: [field], loader: field === 'module' ? 'module' : 'other' });
    else
      flagAbsent(
        context,
        field === 'module' || field === 'browser' ? 'npm/missing-entry-point' : 'npm/missing-file',
        [field],
        written,
      );
  }
  for (const [key, target] of Object.entries(fieldsOf(manifest.fields.browser))) {
    if (textOf(target).startsWith('./') && !resolveMain(tree, textOf(target)))
      flagAbsent(context, 'npm/missing-file', ['browser', key], textOf(target));
  }
}

/** Where `typesVersions` sends a path, for any version of TypeScript. */
function redirections(typesVersions: unknown, path: string): string[] {
  const bare = path.replace(/^\.\//, '');
  return Object.values(fieldsOf(typesVersions)).flatMap((mapping) =>
    Object.entries(fieldsOf(mapping)).flatMap(([pattern, targets]) => {
      const [prefix = '', suffix] = pattern.replace(/^\.\//, '').split('*');
      const isMatch =
        suffix === undefined ? prefix === bare || prefix === '.' : bare.startsWith(prefix) && bare.endsWith(suffix);
      return isMatch
        ? textsOf(targets).map((target) =>
            target.replace('*', () => bare.slice(prefix.length, bare.length - (suffix?.length ?? 0))),
          )
        : [];
    }),
  );
}

function checkTypes(context: Context): void {
  const { manifest, tree } = context;
  for (const field of ['types', 'typings']) {
    const written = textOf(manifest.fields[field]);
    if (
      written === '' ||
      [written, ...redirections(manifest.fields.typesVersions, written)].some((path) => resolveTypes(tree, path))
    )
      continue;
    flagAbsent(context, tree.some(/\.d\.[cm]?ts$/) ? 'npm/missing-file' : 'npm/missing-types', [field], written);
  }
}

function checkBin(context: Context, pointer: Pointer, written: string): void {
  const { pkg, tree, entryPoints } = context;
  const path = findFile(tree, written);
  const entry = path === undefined ? undefined : tree.get(path);
  if (!path || !entry) {
    flagAbsent(context, 'npm/missing-entry-point', pointer, written, ' npm installs the package without the command.');
    return;
  }
  const shebang = pkg.result(SHEBANG, entry);
  const where = { entry: entry.path, line: 1, subject: formatPointer(pointer) };
  const isScript = /\.[cm]?js$/.test(path);
  entryPoints.push({ path, pointer, loader: 'node' });
  if (!shebang && isScript)
    flag(pkg, 'npm/bin-shebang', `${formatPointer(pointer)} runs this file, which does not start with "#!".`, where);
  else if (shebang?.endsWith('\r\n'))
    flag(
      pkg,
      'npm/bin-crlf',
      'The "#!" line ends in CRLF, so a shell looks for an interpreter whose name ends in CR.',
      where,
    );
  else if (shebang ? !/^#! ?(\/usr\/bin\/env|\/bin\/sh)\b/.test(shebang) : /\.[cm]?ts$/.test(path)) {
    flag(pkg, 'npm/bin-interpreter', `The command does not start with "#!/usr/bin/env".`, where);
  }
}

/** Checks the files that top-level fields name. */
export function checkFileFields(context: Context): void {
  const { bin } = context.manifest.fields;
  checkMain(context);
  checkBundlerFields(context);
  checkTypes(context);
  const commands: [Pointer, unknown][] = isObject(bin)
    ? Object.entries(bin).map(([name, path]) => [['bin', name], path])
    : Array.isArray(bin)
      ? bin.map((path, index) => [['bin', index], path])
      : [[['bin'], bin]];
  for (const [pointer, path] of commands) if (textOf(path) !== '') checkBin(context, pointer, textOf(path));
}
