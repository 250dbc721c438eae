import type { Entry } from '../../archive/entry.js';
import { parseSemVer } from '../../documents/semver.js';
import type { FaultSink } from '../../faults/fault.js';
import type { FileTree } from '../../package/file-tree.js';
import type { Manifest } from '../../package/manifest.js';
import type { Package } from '../../package/package.js';
import { readManifest } from '../../rules/manifest/parsing.js';
import type { Rule } from '../../rules/rule.js';
import { msg, quote } from '../../text/message.js';
import type { Pointer } from '../../text/pointer.js';
import { type Fields, fieldsOf, isObject, textOf } from '../../util/fields.js';

const DEPENDENCY_TABLE = /^(?:(?:dev|build)[-_])?dependencies$/;
const NAME = /^[A-Za-z][\w-]{0,63}$/;

export interface Crate {
  manifest: Manifest;
  /** Cargo.toml.orig, as the author wrote it, if it parses. */
  original?: Manifest;
  /** The `[package]` table. */
  fields: Fields;
  /** Each of the two only if it is valid. */
  name?: string;
  version?: string;
  /** Where each dependency stands, those of single targets included. */
  dependencies: Pointer[];
  tree: FileTree;
}

export const crateManifest: Rule<Crate> = {
  id: 'crate/manifest',
  class: 'schema_error',
  level: 'error',
  summary: '`Cargo.toml` is absent or there twice, or has no `[package]` with a valid name and version.',
  why: 'Cargo cannot read the crate, and the registry refuses it.',
  example:
    'demo-1.0.0/Cargo.toml:2: The name is "1demo"; expected a letter and up to 63 letters, digits, dashes and underscores.',
  fix: 'Give the package an ASCII name of up to 64 characters and a SemVer version.',
  check({ manifest, fields, name, version }, report): void {
    if (!name)
      report(
        msg`The name is ${quote(fields.name)}; expected a letter and up to 63 letters, digits, dashes and underscores.`,
        manifest.at('package', 'name'),
      );
    if (!version)
      report(msg`The version is ${quote(fields.version)}; expected SemVer.`, manifest.at('package', 'version'));
  },
};

function findDependencies(manifest: Manifest): Pointer[] {
  const childrenOf = (pointer: Pointer): Pointer[] =>
    Object.keys(fieldsOf(manifest.get(...pointer))).map((key) => [...pointer, key]);
  const holders = [[], ...childrenOf(['target'])];
  const tables = holders.flatMap(childrenOf).filter((pointer) => DEPENDENCY_TABLE.test(String(pointer.at(-1))));
  return tables.flatMap(childrenOf);
}

function findCargoToml(tree: FileTree, root: string, log: FaultSink): Entry | undefined {
  const spellings = tree.paths.filter((path) => path.toLowerCase() === 'cargo.toml');
  const entry = spellings.length === 1 && root !== '' ? (tree.get('Cargo.toml') ?? tree.get('cargo.toml')) : undefined;
  if (entry) return entry;
  const message =
    spellings.length > 1
      ? 'The crate has Cargo.toml in more than one spelling.'
      : 'The crate has no Cargo.toml in its root folder.';
  log.report(crateManifest, message, { blocksRules: true });
  return undefined;
}

/** Cargo never reads the file, so no fault in it counts. Few have a target that could have been dropped. */
async function readOriginal(pkg: Package, tree: FileTree): Promise<Manifest | undefined> {
  const entry = tree.get('Cargo.toml.orig');
  const declaresTargets = entry && /\[\[bin\]\]|build\s*=/.test(tree.bytes(entry)?.toString() ?? '');
  return declaresTargets ? readManifest(pkg, { report: () => undefined }, entry, { format: 'toml' }) : undefined;
}

export async function parseCrate(pkg: Package, log: FaultSink): Promise<Crate | undefined> {
  const tree = pkg.tree.under(pkg.root);
  const entry = findCargoToml(tree, pkg.root, log);
  const manifest = entry && (await readManifest(pkg, log, entry));
  if (!manifest) return undefined;
  const fields = manifest.fields.package;
  if (!isObject(fields)) {
    log.report(crateManifest, 'Cargo.toml has no [package].', { ...manifest.at('package'), blocksRules: true });
    return undefined;
  }
  return {
    manifest,
    original: await readOriginal(pkg, tree),
    fields,
    name: NAME.test(textOf(fields.name)) ? textOf(fields.name) : undefined,
    version: parseSemVer(fields.version) && textOf(fields.version),
    dependencies: findDependencies(manifest),
    tree,
  };
}
