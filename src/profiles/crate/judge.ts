import { has, isLink } from '../../archive/entry.js';
import { formatPointer, type Pointer } from '../../model/rule.js';
import { quote } from '../../model/text.js';
import { fieldsOf, isObject, listOf, textOf } from '../../model/values.js';
import { type Manifest, readManifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { LICENSE_FILE } from '../../rules/root-folder.js';
import { parseSemVer } from '../../rules/semver.js';
import { normalise, resolveInside, Tree } from '../../rules/tree.js';
import type { Description, Judge } from '../profile.js';
import { flag } from './rules.js';
import { checkUploadable, dependenciesOf } from './upload.js';

function checkEntries(pkg: Package, root: string): void {
  for (const entry of pkg.entries) {
    const where = { entry: entry.path };
    if (isLink(entry))
      flag(pkg, 'crate/entry-type', `The entry is a ${entry.type}; a crate holds only files and folders.`, where);
    if (has(entry, 'notUtf8')) flag(pkg, 'crate/entry-type', 'The name is not valid UTF-8.', where);
    if (!`${normalise(entry.path)}/`.startsWith(root))
      flag(pkg, 'crate/outside-root', `The entry lies outside ${quote(root)}.`, where);
  }
}

async function readCargoToml(pkg: Package, tree: Tree): Promise<Manifest | undefined> {
  const names = tree.paths.filter((path) => path.toLowerCase() === 'cargo.toml');
  const entry = names.length === 1 && pkg.root !== '' ? (tree.get('Cargo.toml') ?? tree.get('cargo.toml')) : undefined;
  if (!entry)
    flag(
      pkg,
      'crate/manifest',
      names.length > 1
        ? 'The crate has Cargo.toml in more than one spelling.'
        : 'The crate has no Cargo.toml in its root folder.',
    );
  const manifest = entry && (await readManifest(pkg, entry));
  if (!manifest || isObject(manifest.fields.package)) return manifest;
  flag(pkg, 'crate/manifest', 'Cargo.toml has no [package].', manifest.at('package'));
  return undefined;
}

function checkResolved(pkg: Package, manifest: Manifest): void {
  if (manifest.fields.patch)
    flag(pkg, 'crate/unresolved-manifest', 'Cargo.toml has a [patch] section.', manifest.at('patch'));
  const inheritable = [
    ...Object.keys(fieldsOf(manifest.fields.package))
      .filter((key) => key !== 'metadata')
      .map((key) => ['package', key]),
    ['lints'],
    ...dependenciesOf(manifest),
  ];
  for (const pointer of inheritable.filter((candidate) => manifest.get(...candidate, 'workspace') === true)) {
    flag(
      pkg,
      'crate/unresolved-manifest',
      `${formatPointer(pointer)} is inherited from a workspace, which users do not have.`,
      manifest.at(...pointer),
    );
  }
}

function checkFiles(pkg: Package, manifest: Manifest, tree: Tree): void {
  const requireFile = (
    rule: 'crate/missing-target' | 'crate/missing-file',
    pointer: Pointer,
    whenTrue: string = '',
  ): void => {
    const path = manifest.get(...pointer) === true ? whenTrue : textOf(manifest.get(...pointer));
    if (path !== '' && !tree.has(resolveInside(path) ?? path))
      flag(
        pkg,
        rule,
        `${formatPointer(pointer)} names ${quote(path)}, which is not in the crate${tree.caseNote(path)}.`,
        manifest.at(...pointer),
      );
  };
  const targets: Pointer[] = [
    ['lib', 'path'],
    ...listOf(manifest.fields.bin).map((_, index) => ['bin', index, 'path']),
  ];
  for (const pointer of targets) requireFile('crate/missing-target', pointer);
  requireFile('crate/missing-target', ['package', 'build'], 'build.rs');
  requireFile('crate/missing-file', ['package', 'readme'], 'README.md');
  requireFile('crate/missing-file', ['package', 'license-file']);
  if (!targets.some((pointer) => manifest.get(...pointer)) && !tree.some(/^src\/(?:lib\.rs$|main\.rs$|bin\/)/)) {
    flag(
      pkg,
      'crate/missing-target',
      'The crate has no target: no src/lib.rs, src/main.rs or src/bin/, and none declared.',
      manifest.at(),
    );
  }
  if (!manifest.get('package', 'license-file') && !tree.some(LICENSE_FILE))
    flag(pkg, 'crate/no-license-text', 'The crate has no LICENSE or COPYING file.', manifest.at('package', 'license'));
  if (tree.some(/^target\//))
    flag(pkg, 'crate/build-output', "The folder holds Cargo's build output.", { entry: `${pkg.root}target/` });
}

export const JUDGE: Judge = {
  async contents(pkg): Promise<Description | undefined> {
    const tree = new Tree(pkg.entries, pkg.root);
    const manifest = await readCargoToml(pkg, tree);
    const {
      name,
      version,
      description,
      license,
      edition,
      'rust-version': rustVersion,
    } = fieldsOf(manifest?.fields.package);
    const hasName = typeof name === 'string' && /^[A-Za-z][\w-]{0,63}$/.test(name);
    const hasVersion = parseSemVer(version) !== undefined;
    checkEntries(pkg, hasName && hasVersion ? `${name}-${version}/` : pkg.root);
    if (!manifest) return undefined;
    if (!hasName)
      flag(
        pkg,
        'crate/manifest',
        `The name is ${quote(name)}; expected a letter and up to 63 letters, digits, dashes and underscores.`,
        manifest.at('package', 'name'),
      );
    if (!hasVersion)
      flag(
        pkg,
        'crate/manifest',
        `The version is ${quote(version)}; expected SemVer.`,
        manifest.at('package', 'version'),
      );
    checkResolved(pkg, manifest);
    checkFiles(pkg, manifest, tree);
    checkUploadable(pkg, manifest);

    const canonical = {
      name: textOf(name).toLowerCase().replaceAll('-', '_'),
      version: (text: string) => text.replace(/\+.*/, ''),
    };
    return {
      identity:
        hasName && hasVersion
          ? {
              ecosystem: 'cargo',
              name,
              version: textOf(version),
              canonical,
              versionAt: manifest.at('package', 'version'),
            }
          : undefined,
      origin: {
        entry: manifest.entry.path,
        fileName: 'Cargo.toml',
        namePointer: ['package', 'name'],
        name: textOf(name),
      },
      details: {
        description,
        license,
        edition,
        rust_version: rustVersion,
        features: Object.keys(fieldsOf(manifest.fields.features)),
        dependencies: Object.keys(fieldsOf(manifest.fields.dependencies)),
      },
    };
  },
};
