import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../tools.js';
import { VALIDATOR_SUFFIX } from './validators.js';

// Parsing is most of the time that a small check takes, so dist/ is cut into parts that load on first use.
// A part is one file: a table of functions, each of which gives one module.

/** What checking an npm tarball needs: the commonest run loads this one part. */
const CORE_ROOTS = ['src/cli/main.ts', 'src/profiles/npm/judge.ts', 'src/documents/json.ts'];
/** Each of these is a part, less what the core has taken. */
const PART_FOLDER = /^src\/(?:profiles\/(?=\w+\/)|archive\/(?=\w+\/))?(\w+)/;

/** The module that an import names: a path from the project's root, or a package. */
export function moduleId(specifier: string, importer: string): string {
  return specifier.startsWith('.') ? posix.join(posix.dirname(importer), specifier).replace(/\.js$/, '.ts') : specifier;
}

function staticImportsOf(id: string): string[] {
  const { statements } = ts.createSourceFile(id, readFileSync(join(ROOT, id), 'utf8'), ts.ScriptTarget.Latest);
  const imports = statements.filter(ts.isImportDeclaration).filter(({ importClause }) => !importClause?.isTypeOnly);
  return imports.map(({ moduleSpecifier }) => moduleId((moduleSpecifier as ts.StringLiteral).text, id));
}

const CORE = new Set(CORE_ROOTS);
for (const id of CORE) for (const imported of id.endsWith('.ts') ? staticImportsOf(id) : []) CORE.add(imported);

export function partOf(id: string): string {
  if (CORE.has(id)) return 'core';
  if (VALIDATOR_SUFFIX.test(id))
    return `schema-${posix.basename(posix.dirname(id))}-${posix.basename(id).replace(/\..*/, '')}`;
  // Packages that share code share a part.
  return (
    PART_FOLDER.exec(id)?.[1] ??
    `vendor-${/^ajv|(?<=^@)actions/.exec(id)?.[0] ?? id.replace(/^@[^/]+\//, '').replace(/\/.*/, '')}`
  );
}

/** An expression, valid in any file of dist/, that gives a module. */
export function loaderOf(id: string): string {
  return `require('./${partOf(id)}.part.js')[${JSON.stringify(id)}]()`;
}

/** The source of a part that serves these modules. */
export function tableOf(ids: Iterable<string>): string {
  const row = (id: string): string =>
    `${JSON.stringify(id)}: () => require(${JSON.stringify(/^(src|schemas)\//.test(id) ? `./${id}` : id)})${VALIDATOR_SUFFIX.test(id) ? '.default' : ''}`;
  return `module.exports = { ${[...ids].sort().map(row).join(', ')} };`;
}
