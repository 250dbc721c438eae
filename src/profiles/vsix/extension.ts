import { quote } from '../../model/text.js';
import { formatCount } from '../../model/units.js';
import { textOf } from '../../model/values.js';
import type { Manifest } from '../../rules/manifest.js';
import type { Package } from '../../rules/package.js';
import { LICENSE_FILE, README_FILE } from '../../rules/root-folder.js';
import { parseSemVer } from '../../rules/semver.js';
import { baseName, resolveInside, type Tree } from '../../rules/tree.js';
import { flag } from './rules.js';

const NAME = /^[a-z\d][a-z\d-]*$/i;
const ENGINE = /^\*$|^(?:\^|>=)?(?:\d+|x)\.(?:\d+|x)\.(?:\d+|x)(?:-.*)?$/;
const MANY = { files: 5000, scripts: 100 };

function checkFields(pkg: Package, manifest: Manifest): void {
  const { version, icon } = manifest.fields;
  const engine = manifest.get('engines', 'vscode');
  const parsed = parseSemVer(version);
  for (const field of ['name', 'publisher']) {
    if (!NAME.test(textOf(manifest.get(field))))
      flag(
        pkg,
        'vsix/manifest',
        `${field} is ${quote(manifest.get(field))}; expected letters, digits and dashes.`,
        manifest.at(field),
      );
  }
  if (!parsed) flag(pkg, 'vsix/manifest', `version is ${quote(version)}; expected SemVer.`, manifest.at('version'));
  else if (parsed.prerelease.length > 0)
    flag(
      pkg,
      'vsix/prerelease-version',
      `The version ${quote(version)} has a pre-release part.`,
      manifest.at('version'),
    );
  if (!ENGINE.test(textOf(engine)))
    flag(
      pkg,
      'vsix/manifest',
      `engines.vscode is ${quote(engine)}; expected a range such as "^1.90.0".`,
      manifest.at('engines', 'vscode'),
    );
  if (/\.svg$/i.test(textOf(icon)))
    flag(
      pkg,
      'vsix/manifest',
      `The icon ${quote(icon)} is an SVG, which the Marketplace refuses.`,
      manifest.at('icon'),
    );
  if (manifest.get('dependencies', 'vscode') !== undefined)
    flag(
      pkg,
      'vsix/manifest',
      'vscode is in dependencies; only @types/vscode is needed, in devDependencies.',
      manifest.at('dependencies', 'vscode'),
    );
}

/** The rules of a Visual Studio Code extension; `tree` is what lies under `extension/`. */
export function checkExtension(pkg: Package, manifest: Manifest, tree: Tree): void {
  checkFields(pkg, manifest);
  for (const field of ['main', 'browser', 'icon']) {
    const path = textOf(manifest.get(field));
    const inside = resolveInside(path) ?? path;
    if (path === '' || tree.has(inside) || (field !== 'icon' && tree.has(`${inside}.js`))) continue;
    flag(
      pkg,
      'vsix/missing-file',
      `${field} names ${quote(path)}, which is not in the extension${tree.caseNote(inside)}.`,
      manifest.at(field),
    );
  }
  for (const { path } of tree.files.values())
    if (baseName(path) === '.env') flag(pkg, 'vsix/dotenv', 'A .env file is packed.', { entry: path });
  const present = {
    'licence file': tree.some(LICENSE_FILE),
    readme: tree.some(README_FILE),
    'repository field': manifest.fields.repository,
  };
  for (const [what, isThere] of Object.entries(present))
    if (!isThere) flag(pkg, 'vsix/incomplete-metadata', `The extension has no ${what}.`, { subject: what });
  const scripts = tree.paths.filter((path) => path.endsWith('.js')).length;
  if (tree.files.size > MANY.files || scripts > MANY.scripts)
    flag(
      pkg,
      'vsix/many-files',
      `The extension has ${formatCount(tree.files.size)} files, ${formatCount(scripts)} of them JavaScript.`,
    );
}
