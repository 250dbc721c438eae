import type { FaultSink } from '../../faults/fault.js';
import type { RuleInfo } from '../../faults/rule-info.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import type { ModuleGraph } from '../../package/modules/graph.js';
import { walkModules } from '../../package/modules/graph.js';
import { Resolver } from '../../package/modules/resolver.js';
import { Scopes } from '../../package/modules/scopes.js';
import type { Package } from '../../package/package.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import { msg, quote } from '../../text/message.js';
import { isObject } from '../../util/fields.js';
import { isProvided } from './dependencies.js';
import type { InstallCommand } from './install-commands.js';
import { findInstallCommands } from './install-commands.js';
import { findReferences, type Reference } from './references.js';
import type { NpmStart } from './starts.js';
import { declarationStarts, scriptStarts } from './starts.js';
import { type PackageMaps, walkMaps } from './targets.js';

/** Icon sets have the largest manifests, with a subpath for each of some ten thousand icons. */
export const MAX_VALUES: number = 500_000;

export const npmManifest: RuleInfo = {
  id: 'npm/manifest',
  class: 'schema_error',
  level: 'error',
  summary: '`package.json` is absent, or is not a JSON object.',
  why: 'npm can neither publish nor install the tarball.',
  example: 'The tarball has no package.json in its root folder.',
  fix: 'Write the tarball with `npm pack`.',
};

export interface NpmPackage {
  manifest: Manifest;
  /** The files below the root folder. */
  tree: FileTree;
  references: Reference[];
  maps: PackageMaps;
  scopes: Scopes;
  resolver: Resolver;
  installCommands: InstallCommand[];
  /** What is wrong with the scripts that load from its entry points. */
  scripts: ModuleGraph<NpmStart>;
  declarations: ModuleGraph;
}

export async function parseNpmPackage(pkg: Package, log: FaultSink): Promise<NpmPackage | undefined> {
  const tree = pkg.tree.under(pkg.root);
  const entry = pkg.root === '' ? undefined : tree.get('package.json');
  if (!entry) {
    log.report(npmManifest, 'The tarball has no package.json in its root folder.', { blocksRules: true });
    return undefined;
  }
  // npm keeps the last of a repeated key, as JSON.parse does, and published packages rely on that.
  const manifest = await readManifest(pkg, log, entry, { allowDuplicateKeys: true, maxValues: MAX_VALUES });
  if (!manifest) return undefined;
  if (!isObject(manifest.value)) {
    log.report(npmManifest, msg`package.json is ${quote(manifest.value)}; expected an object.`, {
      ...manifest.at(),
      blocksRules: true,
    });
    return undefined;
  }
  const { fields } = manifest;
  const scopes = new Scopes(tree, fields);
  const declared = {
    manifest,
    tree,
    references: findReferences(manifest, tree),
    maps: walkMaps(fields, tree),
    scopes,
    resolver: new Resolver(tree, scopes, { provides: (name) => isProvided(fields, name), bundlesPackages: false }),
    installCommands: findInstallCommands(fields),
  };
  return {
    ...declared,
    scripts: await walkModules(pkg, declared, scriptStarts(declared)),
    declarations: await walkModules(pkg, declared, declarationStarts(declared)),
  };
}
