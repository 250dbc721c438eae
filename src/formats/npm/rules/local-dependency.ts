import type { FileTree } from '../../../package/file-tree.js';
import { isAbsolute, resolveInside } from '../../../package/paths.js';
import type { Rule } from '../../../rules/rule.js';
import { msg, quote } from '../../../text/message.js';
import { fieldsOf, textOf } from '../../../util/fields.js';
import type { NpmPackage } from '../package-json.js';

const INSTALLED_FIELDS = ['dependencies', 'peerDependencies', 'optionalDependencies'];
const WORKSPACE_PROTOCOL = /^(?:workspace|catalog|link|portal):/;
/** `file:PATH`, or a path that starts with `./` or `../`. */
const LOCAL_PATH = /^(?:file:|(?=\.{1,2}\/))(.*)/;

function isPacked(tree: FileTree, path: string): boolean {
  const inside = isAbsolute(path) || path.startsWith('~') ? undefined : resolveInside(path);
  return inside !== undefined && (inside === '' || tree.has(inside) || tree.has(`${inside}/package.json`));
}

function existsOnlyLocally(tree: FileTree, name: string, range: string): boolean {
  if (WORKSPACE_PROTOCOL.test(range)) return true;
  const path = LOCAL_PATH.exec(range)?.[1];
  return path !== undefined && !tree.has(`node_modules/${name}/package.json`) && !isPacked(tree, path);
}

export const npmLocalDependency: Rule<NpmPackage> = {
  id: 'npm/local-dependency',
  class: 'schema_error',
  level: 'error',
  summary:
    'A dependency is a `workspace:`, `catalog:`, `link:` or outside `file:` reference, which users cannot install.',
  why: 'Every install of the package fails.',
  example:
    'package/package.json:7: The dependency "a" is "workspace:^", which exists only where the package was built.',
  fix: 'Pack with the workspace tool that rewrites it (`pnpm pack`, `yarn pack`), or give a version range.',
  check({ manifest, tree }, report): void {
    for (const field of INSTALLED_FIELDS) {
      for (const [name, range] of Object.entries(fieldsOf(manifest.fields[field]))) {
        if (existsOnlyLocally(tree, name, textOf(range)))
          report(
            msg`The dependency ${quote(name)} is ${quote(range)}, which exists only where the package was built.`,
            manifest.at(field, name),
          );
      }
    }
  },
};
